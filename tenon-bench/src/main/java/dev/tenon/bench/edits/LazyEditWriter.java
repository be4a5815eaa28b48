package dev.tenon.bench.edits;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes the shown lines of a change as a lazy edit, with a marker for all else. */
final class LazyEditWriter {
    private static final List<String> SPELLINGS = List.of(
            "... existing code ...",
            "... existing code ...",
            "...existing code...",
            "...",
            "... rest of the code stays the same ...",
            "... (other code remains unchanged)",
            "... resto del código ...",
            "... 其他代码保持不变 ...");

    /** Most of these are not in the merge's list of markers, so it has to know them by where they stand. */
    private static final List<String> PLACEHOLDERS = List.of(
            "(snip)",
            "[cut]",
            "same as it was",
            "nothing new here",
            "not shown",
            "the usual steps",
            "blah blah",
            "leave this part alone",
            "old stuff",
            "skipping ahead",
            "and the rest",
            "--8<--",
            "body as it is today",
            "setup stays",
            "keep what is here",
            "lines left out",
            "hier bleibt alles",
            "le reste ne change pas");

    /** Chat models say in each marker what it stands for, which takes the place of {@code %s}. */
    private static final List<String> DESCRIPTIONS = List.of(
            "... %s ...",
            "... %s unchanged ...",
            "... same as before",
            "...",
            "... other %s code",
            "%s is unchanged",
            "... existing %s ...",
            "%s stays as it is",
            "... %s and so on",
            "(%s as before)",
            "other methods",
            "rest of %s",
            "... more of the same ...");

    private final ChangeDiff diff;
    private final ShownLines lines;
    private final IndexedFile text;
    private final Random random;

    /** The slips that an author makes. Each number is a probability. */
    record Slips(
            double noFirstMarker,
            double noLastMarker,
            double spareMarker,
            double signs,
            double disorder,
            double placeholder,
            double description) {
        static final Slips NONE = new Slips(0, 0, 0, 0, 0, 0, 0);
    }

    /** The shown lines from {@code from} up to but not including {@code to}, with no marker among them. */
    private record Hunk(int from, int to) {}

    LazyEditWriter(ChangeDiff diff, ShownLines lines, Random random) {
        this.diff = diff;
        this.lines = lines;
        this.random = random;
        text = diff.after;
    }

    /** Returns the edit, with a marker and an indentation that the random source picks. */
    String write(Slips slips) {
        List<String> words = chance(slips.placeholder()) ? PLACEHOLDERS : SPELLINGS;
        String marker = comment(words.get(random.nextInt(words.size())), random.nextInt(5) == 0);
        boolean describes = chance(slips.description());
        int markerStyle = describes ? 2 + random.nextInt(2) : random.nextInt(4);
        boolean signs = !text.language().isProse() && text.language() != Language.YAML && chance(slips.signs());
        boolean spaced = chance(0.4);
        List<Hunk> hunks = hunks();
        boolean disordered = hunks.size() > 1 && chance(slips.disorder());
        if (disordered) {
            Hunk moved = hunks.remove(random.nextInt(hunks.size()));
            hunks.add(random.nextInt(hunks.size() + 1), moved);
        }
        UnaryOperator<String> indent = signs ? line -> line : indentation();
        List<String> edit = new ArrayList<>();
        int done = 0;
        for (Hunk hunk : hunks) {
            boolean skips = hunk.from() > done || disordered || lines.markerBefore.get(hunk.from());
            if (edit.isEmpty() ? (skips ? !chance(slips.noFirstMarker()) : chance(slips.spareMarker() / 2)) : true) {
                edit.add(indent.apply(markerIndent(markerStyle, done, hunk.from())
                        + (describes ? description(done, hunk.from()) : marker)));
                edit.addAll(
                        spaced || (markerStyle > 1 && text.blanksBefore(hunk.from()) > 0) ? List.of("") : List.of());
            }
            rows(hunk, signs).forEach(row -> edit.add(indent.apply(row)));
            edit.addAll(spaced ? List.of("") : List.of());
            done = hunk.to();
        }
        boolean skips = done < text.size() || lines.markerBefore.get(done);
        if (skips ? !chance(slips.noLastMarker()) : chance(slips.spareMarker()) && !removesAt(done)) {
            edit.add(indent.apply(markerIndent(markerStyle, done, text.size())
                    + (describes ? description(done, text.size()) : marker)));
        }
        return String.join("\n", edit) + "\n";
    }

    private String description(int from, int to) {
        String name = IntStream.range(from, to)
                .mapToObj(text.declarations()::subject)
                .filter(subject -> subject.matches("\\w+"))
                .findFirst()
                .orElse("setup");
        String words = DESCRIPTIONS.get(random.nextInt(DESCRIPTIONS.size())).replace("%s", name);
        return words.equals("...") && text.language() == Language.PYTHON ? words : comment(words, false);
    }

    private List<Hunk> hunks() {
        BitSet spanned = (BitSet) lines.shown.clone();
        spanned.or(lines.unmarked);
        List<Hunk> hunks = new ArrayList<>();
        for (int from = spanned.nextSetBit(0); from >= 0; ) {
            int to = from + 1;
            while (spanned.get(to) && !lines.markerBefore.get(to)) {
                to++;
            }
            hunks.add(new Hunk(from, to));
            from = spanned.nextSetBit(to);
        }
        return hunks;
    }

    private List<String> rows(Hunk hunk, boolean signs) {
        List<String> rows = new ArrayList<>();
        for (int index = hunk.from(); index <= hunk.to(); index++) {
            for (ChangeDiff.Block block : signs ? diff.blocks : List.<ChangeDiff.Block>of()) {
                if (block.from() == index && (index < hunk.to() || !block.adds())) {
                    IntStream.range(block.oldFrom(), block.oldTo())
                            .forEach(old -> rows.add("-" + diff.before.text(old)));
                }
            }
            if (index < hunk.to() && lines.shown.get(index)) {
                rows.addAll(Collections.nCopies(index == hunk.from() ? 0 : text.blanksBefore(index), ""));
                rows.add((signs && diff.isNew(index) ? "+" : "") + text.text(index));
            }
        }
        return rows;
    }

    private boolean removesAt(int index) {
        return diff.blocks.stream().anyMatch(block -> block.to() == index && block.removes());
    }

    /** A marker stands at the margin, under the next row, or where the lines that it stands for do. */
    private String markerIndent(int style, int from, int to) {
        boolean wrapped = from < to && diff.isNew(from);
        int like = style == 1 && !wrapped ? to : from;
        if ((style == 0 && !wrapped) || like >= text.size() || (style == 1 && to == text.size())) {
            return "";
        }
        for (int index = from; style == 3 && !wrapped && index < to; index++) {
            like = text.layout().indent(index) < text.layout().indent(like) ? index : like;
        }
        return text.text(like).substring(0, Indent.length(text.text(like)));
    }

    /** One snippet in five is moved to the margin, and one in five has spaces for tabs. */
    private UnaryOperator<String> indentation() {
        int style = random.nextInt(5);
        int dedent = style == 0
                ? lines.shown.stream()
                        .map(index -> Indent.length(text.text(index)))
                        .min()
                        .orElse(0)
                : 0;
        if (dedent > 0
                && text.lines().stream()
                                .filter(line -> Indent.length(line) > 0)
                                .map(line -> line.charAt(0))
                                .distinct()
                                .count()
                        > 1) {
            return line -> line;
        }
        boolean expandTabs = style == 1 && text.lines().stream().noneMatch(line -> line.matches("\\t* [^*].*"));
        return line -> expandTabs
                ? Indent.to(Indent.width(line), line, false)
                : line.substring(Math.min(dedent, Indent.length(line)));
    }

    private String comment(String words, boolean slashesAnyway) {
        return switch (slashesAnyway ? "java" : text.language().name()) {
            case "python", "yaml", "ruby", "shell", "elixir", "other-hash" -> "# " + words;
            case "markdown", "html", "xml" -> "<!-- " + words + " -->";
            case "css" -> "/* " + words + " */";
            case "lua", "sql" -> "-- " + words;
            default -> "// " + words;
        };
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
