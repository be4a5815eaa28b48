package dev.tenon.apply.internal.lattice;

import dev.tenon.apply.internal.align.MergeInput;

/**
 * One step of a merge. It uses up the rows from {@code row} to {@code rowEnd} and the lines from {@code index} to
 * {@code indexEnd}; each range includes its start and not its end. A path takes turns between a {@link Kind#REPLACE},
 * which may be empty, and an edge of another kind.
 *
 * @param anchoredAbove for a {@code REPLACE}, whether it follows an anchor and not lines that are kept
 * @param anchoredBelow likewise, whether it leads to an anchor
 * @param shift how many columns its rows would move to the right
 */
public record Edge(
        Kind kind,
        MergeInput input,
        int row,
        int rowEnd,
        int index,
        int indexEnd,
        boolean anchoredAbove,
        boolean anchoredBelow,
        int shift) {

    /** What becomes of the rows and the lines. */
    public enum Kind {
        /** The rows repeat the lines. */
        MATCH,
        /** The one row is a new version of the one line. */
        CHANGE,
        /** The rows are written, and the lines go. */
        REPLACE,
        /** The rows are markers, and the lines stay. */
        MARKER,
        /** The lines stay though no marker stands for them. A row, if there is one, is a placeholder in other words. */
        OMISSION
    }

    /** Returns an edge of any kind but {@code REPLACE}. */
    public static Edge of(Kind kind, MergeInput input, int row, int rowEnd, int index, int indexEnd) {
        return new Edge(kind, input, row, rowEnd, index, indexEnd, false, false, 0);
    }

    public int rowCount() {
        return rowEnd - row;
    }

    public int lineCount() {
        return indexEnd - index;
    }

    public boolean keepsLines() {
        return kind == Kind.MARKER || kind == Kind.OMISSION;
    }

    public boolean isAnchor() {
        return kind == Kind.MATCH || kind == Kind.CHANGE;
    }

    /** Tells whether this only writes rows, between lines that are kept on both sides. */
    public boolean isInsertionWithoutContext() {
        return kind == Kind.REPLACE && !anchoredAbove && !anchoredBelow && index == indexEnd;
    }
}
