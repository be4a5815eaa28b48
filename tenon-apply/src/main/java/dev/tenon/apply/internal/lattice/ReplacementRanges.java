package dev.tenon.apply.internal.lattice;

import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import dev.tenon.source.language.Layout;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Proposes how many lines the new rows at an open end of a hunk may replace, from none to the rest of their block. */
final class ReplacementRanges {
    private static final int MAX_STATEMENTS = 3;
    private static final int MAX_BLOCKS = 2;
    private static final int MAX_LINES = 150;

    private final MergeInput input;
    private final IndexedFile file;
    private final Layout lines;

    ReplacementRanges(MergeInput input) {
        this.input = input;
        file = input.file();
        lines = input.lines();
    }

    /** Returns where the replaced lines may end, if they start at an index and the rows are the last before a marker. */
    List<Integer> below(int row, int rowEnd, int index) {
        Set<Integer> ends = new TreeSet<>(List.of(index));
        if (rowEnd == input.snippet().size()) {
            ends.add(file.size());
        }
        if (index < file.size()) {
            addEnds(row, rowEnd, index, ends);
            // Without a closer to show, a block that is written anew may also end on a row that it repeats.
            int outer = lines.parent(index);
            if (outer >= 0 && lines.head(lines.end(outer)) != lines.head(outer) && showsOpenerOf(row - 1, outer)) {
                ends.add(lines.end(outer) + 1);
            }
        }
        return ends.stream()
                .filter(end -> end >= index && (end == file.size() || end <= Math.min(file.size(), index + MAX_LINES)))
                .toList();
    }

    /** Like {@link #below}, for rows that are followed by no marker but by lines that stay up to a limit. */
    List<Integer> belowUpTo(int row, int rowEnd, int index, int limit) {
        Set<Integer> ends = new TreeSet<>(List.of(index));
        addEnds(row, rowEnd, index, ends);
        return ends.stream().filter(end -> end >= index && end < limit).toList();
    }

    /** Returns where the replaced lines may start, if they end at an index and the rows are the first after a marker. */
    List<Integer> above(int row, int rowEnd, int index) {
        Set<Integer> starts = new TreeSet<>(aboveDownTo(row, rowEnd, index, Math.max(-1, index - MAX_LINES)));
        if (row == 0) {
            starts.add(0);
        }
        return List.copyOf(starts);
    }

    List<Integer> aboveDownTo(int row, int rowEnd, int index, int limit) {
        Set<Integer> starts = new TreeSet<>(List.of(index));
        if (row < rowEnd && index > 0) {
            starts.addAll(List.of(index - 1, index - (rowEnd - row), file.leadingCommentStart(index)));
            for (int start = index, count = 0; start > 0 && count < MAX_STATEMENTS; count++) {
                start = statementAbove(start);
                starts.add(start);
                if (input.snippet().declarations().role(row).isLead()) {
                    starts.add(file.leadingCommentStart(start));
                }
            }
            if (lines.parent(index) >= 0 && input.rows().parent(rowEnd) >= row) {
                starts.add(lines.head(lines.parent(index)));
            }
        }
        return starts.stream().filter(start -> start > limit).toList();
    }

    /** Returns the index after the lines from an index on that are deeper than a column, and after their closer. */
    int endOfDeeperLines(int index, int column) {
        if (index == file.size() || lines.indent(index) <= column) {
            return index;
        }
        int outer = index;
        while (lines.parent(outer) >= 0 && lines.indent(outer) > column) {
            outer = lines.parent(outer);
        }
        return Math.max(index, lines.end(outer) + 1);
    }

    /** Tells whether a row is the first of a definition with its comments. */
    boolean startsDefinition(int row) {
        Snippet snippet = input.snippet();
        int head = snippet.declarations().afterLead(row, snippet.hunkOf(row).to());
        return snippet.declarations().defines(head) && snippet.leadingCommentStart(head) == row;
    }

    /** Tells whether a row is the first after a block, or a section of prose, that starts at or after another row. */
    boolean followsBlock(int row, int from) {
        Layout rows = input.rows();
        int outermost = row - 1;
        while (rows.parent(outermost) >= from && rows.end(rows.parent(outermost)) < row) {
            outermost = rows.parent(outermost);
        }
        int head = rows.head(outermost);
        return input.snippet().declarations().role(row) == LineRole.HEADING
                || (head >= from
                        && head < row - 1
                        && rows.end(head) == row - 1
                        && rows.indent(head) <= rows.indent(from));
    }

    /** Tells whether a row, with its comments, starts a block that a later row is in or starts. */
    boolean startsBlockAround(int row, int later) {
        int head = input.snippet().declarations().afterLead(row, later);
        return input.snippet().leadingCommentStart(head) == row && input.rows().end(head) >= later;
    }

    private void addEnds(int row, int rowEnd, int index, Set<Integer> ends) {
        if (row == rowEnd) {
            return;
        }
        ends.addAll(List.of(index + 1, index + rowEnd - row));
        for (int end = index, count = 0; end < file.size() && count < MAX_STATEMENTS; count++) {
            end = Math.max(end, lines.end(end)) + 1;
            ends.add(end);
        }
        int outer = input.similarity().outerLine(index);
        for (int count = 0; outer >= 0 && count < MAX_BLOCKS; count++, outer = lines.parent(outer)) {
            ends.add(lines.end(outer) + 1);
            if (lines.closer(outer) >= 0) {
                ends.add(lines.closer(outer));
            }
        }
        int definition = file.declarations().enclosing(index);
        if (definition >= 0) {
            ends.add(lines.end(definition) + 1);
        }
    }

    private boolean showsOpenerOf(int row, int opener) {
        int from = input.snippet().hunkOf(row).from();
        for (int at = row; at >= from; at = input.rows().parent(at)) {
            if (input.similarity().resemblance(input.rows().head(at), lines.head(opener)) >= 0.5) {
                return true;
            }
        }
        return false;
    }

    private int statementAbove(int index) {
        int above = index - 1;
        int column = index < file.size() ? lines.indent(index) : 0;
        while (lines.indent(above) > column && lines.parent(above) >= 0 && !lines.isCloser(index)) {
            above = lines.parent(above);
        }
        return lines.head(above);
    }
}
