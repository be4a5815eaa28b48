package dev.tenon.apply.internal.settle.reading;

import dev.tenon.apply.internal.align.Alignment;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.source.internal.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An alignment, with the questions about it that several rules ask. */
public final class Reading {
    /** A snippet without markers that repeats this share of a file's lines is the whole file. */
    private static final double WHOLE_FILE = 0.7;

    public final Snippet snippet;
    public final Listing file;
    public final Instruction instruction;
    public final Layout rows;
    public final Layout lines;
    private final int[] indexOfRow;
    private final int[] rowOfIndex;
    private final List<Gap> gaps = new ArrayList<>();

    public Reading(Alignment alignment, Listing file, Instruction instruction) {
        this.snippet = alignment.snippet();
        this.file = file;
        this.instruction = instruction;
        rows = snippet.layout();
        lines = file.layout();
        indexOfRow = new int[snippet.size()];
        rowOfIndex = new int[file.size()];
        Arrays.fill(indexOfRow, -1);
        Arrays.fill(rowOfIndex, -1);
        int row = 0;
        int index = 0;
        for (Alignment.Anchor anchor : alignment.anchors()) {
            indexOfRow[anchor.row()] = anchor.index();
            rowOfIndex[anchor.index()] = anchor.row();
            gaps.add(new Gap(row, anchor.row(), index, anchor.index()));
            row = anchor.row() + 1;
            index = anchor.index() + 1;
        }
        gaps.add(new Gap(row, snippet.size(), index, file.size()));
    }

    /** Returns the gaps before each anchor and after the last. */
    public List<Gap> gaps() {
        return gaps;
    }

    /** Returns the index that a row is anchored at, or -1. */
    public int indexOf(int row) {
        return row < 0 || row >= indexOfRow.length ? -1 : indexOfRow[row];
    }

    /** Returns the row that is anchored at an index, or -1. */
    public int rowOf(int index) {
        return index < 0 || index >= rowOfIndex.length ? -1 : rowOfIndex[index];
    }

    /** Tells whether a gap lies inside one hunk, so that its rows take the place of its lines. */
    public boolean isInsideHunk(Gap gap) {
        return gap.fromRow() > 0 && gap.toRow() < snippet.size() && snippet.markers(gap.fromRow(), gap.toRow()) == 0;
    }

    /** Tells whether a row is anchored at a line that it repeats word for word. */
    public boolean repeats(int row) {
        return indexOf(row) >= 0
                && snippet.row(row).kind() == Row.Kind.PLAIN
                && snippet.text(row).strip().equals(file.text(indexOf(row)).strip());
    }

    /** Tells whether a hunk only repeats lines, though it may leave some out. */
    public boolean onlyRepeats(Snippet.Hunk hunk) {
        return IntStream.range(hunk.from(), hunk.to()).allMatch(this::repeats);
    }

    public boolean isWholeFile() {
        if (snippet.hasMarkers() || gaps.size() == 1) {
            return false;
        }
        // A snippet that has both the first and the last line needs less of the rest.
        boolean endToEnd = !gaps.get(0).hasLines() && !gaps.get(gaps.size() - 1).hasLines();
        return gaps.size() - 1 >= file.size() * (endToEnd ? WHOLE_FILE * WHOLE_FILE : WHOLE_FILE);
    }
}
