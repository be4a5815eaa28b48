package dev.tenon.apply.internal.render;

/** A part of the merged text. A line of the file that is in no piece is removed. */
sealed interface Piece {
    /** Returns the row of the snippet that this is, or -1. */
    int row();

    /** The lines of the file from index {@code from} up to but not including {@code to}, moved right by some columns. */
    record Kept(int from, int to, int shift) implements Piece {
        @Override
        public int row() {
            return -1;
        }
    }

    /** A row that repeats or changes the line at an index. */
    record Matched(int row, int index) implements Piece {}

    /** A row that is new, moved right by some columns. */
    record Fresh(int row, int shift) implements Piece {}
}
