package dev.tenon.apply.internal.lattice;

import dev.tenon.apply.internal.align.MergeInput;

/** A point between two edges, as a number: a row, a line and a phase. Every edge leads to a higher number. */
final class Node {
    private static final int AFTER_ANCHOR = 0;
    private static final int BEFORE_KEPT = 1;
    private static final int AFTER_KEPT = 2;
    private static final int BEFORE_ANCHOR = 3;

    static final long START = of(0, 0, BEFORE_KEPT);

    private Node() {}

    static long end(MergeInput input) {
        return of(input.snippet().size(), input.file().size(), AFTER_KEPT);
    }

    static long before(Edge edge) {
        int phase = edge.keepsLines()
                ? BEFORE_KEPT
                : edge.isAnchor() ? BEFORE_ANCHOR : edge.anchoredAbove() ? AFTER_ANCHOR : AFTER_KEPT;
        return of(edge.row(), edge.index(), phase);
    }

    static long after(Edge edge) {
        int phase = edge.keepsLines()
                ? AFTER_KEPT
                : edge.isAnchor() ? AFTER_ANCHOR : edge.anchoredBelow() ? BEFORE_ANCHOR : BEFORE_KEPT;
        return of(edge.rowEnd(), edge.indexEnd(), phase);
    }

    /** The factor is odd and exceeds four times the most lines, so that the numbers are distinct and hash well. */
    private static long of(int row, int index, int phase) {
        return row * 16_777_619L + index * 4L + phase;
    }
}
