package dev.tenon.bench.edits;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.source.internal.Indent;
import dev.tenon.source.internal.Language;
import dev.tenon.source.internal.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Writes a change as a lazy edit: git's hunks without their removed lines, and a marker for all else. */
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

    /** Lines of the new text, from {@code from} up to but not including {@code to}. */
    private record Range(int from, int to) {}

    private final List<String> lines;
    private final List<Range> hunks = new ArrayList<>();
    private final Language language;

    /** Takes some lines of context on each side of each change; as in git, blank lines count. */
    LazyEditWriter(FileChange change, int context) {
        lines = Lines.of(change.after());
        language = Language.of(change.path());
        RawText before = new RawText(change.before().getBytes(UTF_8));
        RawText after = new RawText(change.after().getBytes(UTF_8));
        new HistogramDiff()
                .diff(RawTextComparator.WS_IGNORE_TRAILING, before, after)
                .forEach(edit -> {
                    Range range = new Range(
                            Math.max(0, edit.getBeginB() - context), Math.min(lines.size(), edit.getEndB() + context));
                    boolean joins = !hunks.isEmpty()
                            && isBlank(hunks.get(hunks.size() - 1).to(), range.from());
                    hunks.add(joins ? new Range(hunks.remove(hunks.size() - 1).from(), range.to()) : range);
                });
    }

    /** Returns the edit, with a marker and an indentation that the random source picks. */
    String write(Random random) {
        String marker = comment(SPELLINGS.get(random.nextInt(SPELLINGS.size())), random.nextInt(5) == 0);
        boolean markerIndented = random.nextBoolean();
        int style = random.nextInt(5);
        int dedent = style == 0
                ? shown().filter(line -> !line.isBlank())
                        .mapToInt(Indent::length)
                        .min()
                        .orElse(0)
                : 0;
        boolean expandTabs = style == 1 && lines.stream().noneMatch(line -> line.matches("\\t* [^*].*"));
        List<String> edit = new ArrayList<>();
        int done = 0;
        for (Range hunk : hunks) {
            List<String> rows = lines.subList(hunk.from(), hunk.to()).stream()
                    .map(line -> line.substring(Math.min(dedent, Indent.length(line))))
                    .map(line -> expandTabs ? Indent.to(Indent.width(line), line, false) : line)
                    .toList();
            String first =
                    rows.stream().filter(row -> !row.isBlank()).findFirst().orElse("");
            if (!isBlank(done, hunk.from())) {
                edit.add((markerIndented ? first.substring(0, Indent.length(first)) : "") + marker);
            }
            edit.addAll(rows);
            done = hunk.to();
        }
        if (!isBlank(done, lines.size())) {
            edit.add(marker);
        }
        return String.join("\n", edit) + "\n";
    }

    private Stream<String> shown() {
        return hunks.stream().flatMap(hunk -> lines.subList(hunk.from(), hunk.to()).stream());
    }

    private boolean isBlank(int from, int to) {
        return IntStream.range(from, to).allMatch(line -> lines.get(line).isBlank());
    }

    private String comment(String words, boolean slashesAnyway) {
        return switch (slashesAnyway ? Language.JAVA : language) {
            case PYTHON, YAML, RUBY, SHELL, ELIXIR, OTHER_HASH -> "# " + words;
            case MARKDOWN, HTML, XML -> "<!-- " + words + " -->";
            case CSS -> "/* " + words + " */";
            case LUA, SQL -> "-- " + words;
            default -> "// " + words;
        };
    }
}
