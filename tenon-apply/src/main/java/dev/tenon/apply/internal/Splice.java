package dev.tenon.apply.internal;

import dev.tenon.apply.internal.rank.RankingModel;
import dev.tenon.apply.internal.snippet.ElisionMarkers;
import dev.tenon.apply.internal.snippet.InlineMarkers;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.ConflictMarkers;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Indent;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes code at a known place of a file, indented and spaced like its neighbours there. */
public final class Splice {
    private final IndexedFile file;
    private final Lines lines;
    private final Layout layout;
    private final List<String> code;

    /** Takes code with at least one line that is neither blank nor a marker. */
    Splice(IndexedFile file, List<String> code) {
        this.file = file;
        this.code = code;
        lines = file.lines();
        layout = Layout.of(ConflictMarkers.blanked(lines), file.language());
    }

    /** The old comment and annotations stay unless the code starts with its own. Markers in it are merged as usual. */
    public Outcome replace(Outline.Definition old, String instruction) {
        List<String> fresh = indented(layout.indent(old.head()));
        Layout rows = Layout.ofFragment(fresh, file.language());
        int from = rows.isComment(0) ? old.from() : old.head();
        for (int line = old.head() - 1; rows.isAnnotation(0) && line >= old.from(); line--) {
            from = layout.isAnnotation(line) ? line : from;
        }
        int to = end(old);
        boolean shorter = fresh.size() < to - from;
        boolean lazy = isMarker(code.get(code.size() - 1))
                && Indent.width(code.get(code.size() - 1))
                        > Indent.width(trimmed().get(0));
        lazy |= IntStream.range(0, fresh.size())
                .anyMatch(row -> file.keyIdOf(fresh.get(row)) < 0
                        && (isMarker(fresh.get(row))
                                || InlineMarkers.hasSureOne(fresh.get(row))
                                || (shorter && isLoneComment(rows, fresh, row))));
        if (!lazy) {
            return with(from, to, fresh);
        }
        IndexedFile region = new IndexedFile(lines.text(from, to), file.language());
        Outcome merged = new LazyMerge(region, new Instruction(instruction), RankingModel.shipped()).merge(code);
        int start = from;
        if (merged instanceof Refusal refusal) {
            return refusal.choices().isEmpty()
                    ? refusal
                    : Choices.offer(
                            "The edit fits " + old.name() + " in more than one way.",
                            lines,
                            refusal.choices().stream()
                                    .map(choice -> with(start, to, Lines.of(choice.text())))
                                    .toList());
        }
        return with(from, to, Lines.of(((MergedText) merged).text()));
    }

    public Outcome before(Outline.Definition next) {
        List<String> added = new ArrayList<>(indented(layout.indent(next.head())));
        added.addAll(gap(next.from(), end(next), layout.indent(next.head())));
        return with(next.from(), next.from(), added);
    }

    public Outcome after(Outline.Definition previous) {
        return insertAfter(previous.from(), end(previous), layout.indent(previous.head()));
    }

    /** Adds the code as the last member of a type, or at the end of a section. */
    public Outcome appendTo(Outline.Definition container) {
        if (file.language().isProse()) {
            return after(container);
        }
        int last = end(container) - 1;
        boolean closed = layout.opener(last) >= 0 && layout.isCloser(last);
        if (last == container.head()
                || container.kind() == Outline.Kind.FUNCTION
                || container.kind() == Outline.Kind.VALUE) {
            return new Refusal(
                    Refusal.Kind.INVALID,
                    container.name() + " is not a type with a body of its own lines. Use `after` or `replace`.");
        }
        int to = filledEnd(closed ? last : last + 1);
        int column = layout.indent(container.head());
        int member = IntStream.range(container.head() + 1, to)
                .filter(line -> layout.isCode(line) && layout.head(line) == line && layout.indent(line) > column)
                .map(layout::indent)
                .min()
                .orElse(-1);
        return member < 0
                ? with(to, to, indented(column + (file.usesTabs() ? Indent.TAB : Math.max(2, Indent.step(lines)))))
                : insertAfter(to - 1, to, member);
    }

    /** Adds the code at the end of the file. */
    public Outcome append() {
        int to = filledEnd(lines.size());
        return to == 0
                ? with(0, 0, code)
                : insertAfter(
                        to - 1,
                        to,
                        file.language().isProse() || file.language() == Language.YAML ? Indent.width(code.get(0)) : 0);
    }

    static boolean isMarker(String line) {
        return ElisionMarkers.judge(line) != ElisionMarkers.Verdict.NO && !ElisionMarkers.isBareDots(line);
    }

    private boolean isLoneComment(Layout rows, List<String> fresh, int row) {
        return rows.parent(row) >= 0 && ElisionMarkers.isShortComment(fresh.get(row), file.language());
    }

    private Outcome insertAfter(int from, int to, int column) {
        List<String> added = new ArrayList<>(gap(from, to, column));
        added.addAll(indented(column));
        return with(to, to, added);
    }

    /** Single lines stay together, and anything longer is set off as the file does it at that depth. */
    private List<String> gap(int from, int to, int column) {
        boolean single = trimmed().size() == 1
                && to - from == 1
                && layout.head(from) == from
                && layout.indent(from) == column
                && !layout.isCloser(from);
        int usual = IntStream.range(1, file.size())
                .filter(index ->
                        file.layout().indent(index) == column && file.layout().indent(index - 1) >= column)
                .map(file::blanksBefore)
                .max()
                .orElse(1);
        return Collections.nCopies(
                single ? 0 : usual >= 2 && column == 0 && file.language() == Language.PYTHON ? 2 : 1, "");
    }

    /** The first line of a piece of code often comes without the indentation that the others have. */
    private List<String> indented(int column) {
        List<String> rows = new ArrayList<>(trimmed());
        String last = rows.get(rows.size() - 1);
        if (Indent.length(rows.get(0)) == 0
                && rows.size() > 1
                && Indent.width(last) == column
                && last.strip().matches("[})\\]]+;?|end")) {
            rows.set(0, Indent.to(column, rows.get(0), file.usesTabs()));
        }
        int shift = column - Indent.width(rows.get(0));
        Layout shape = Layout.ofFragment(rows, file.language());
        // A docstring moves with its function, but the lines of any other string are data.
        return IntStream.range(0, rows.size())
                .mapToObj(row -> shape.isInString(row)
                                && !rows.get(shape.head(row)).strip().startsWith("\"\"\"")
                        ? rows.get(row)
                        : Indent.shift(rows.get(row), shift, file.usesTabs()))
                .toList();
    }

    private List<String> trimmed() {
        int[] filled = IntStream.range(0, code.size())
                .filter(row -> !code.get(row).isBlank() && !isMarker(code.get(row)))
                .toArray();
        return code.subList(filled[0], filled[filled.length - 1] + 1);
    }

    private int end(Outline.Definition definition) {
        int end = filledEnd(definition.to());
        boolean conflicted = lines.subList(definition.head(), end).stream().anyMatch(ConflictMarkers::starts);
        while (conflicted
                && end < lines.size()
                && ConflictMarkers.isMarker(lines.get(end))
                && !ConflictMarkers.starts(lines.get(end))) {
            end++;
        }
        return end;
    }

    private int filledEnd(int to) {
        int end = to;
        while (end > 0 && lines.get(end - 1).isBlank()) {
            end--;
        }
        return end;
    }

    private MergedText with(int from, int to, List<String> middle) {
        return MergedText.of(
                lines,
                Stream.of(lines.subList(0, from), middle, lines.subList(to, lines.size()))
                        .flatMap(List::stream)
                        .toList());
    }
}
