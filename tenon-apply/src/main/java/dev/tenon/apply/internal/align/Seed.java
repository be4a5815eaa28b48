package dev.tenon.apply.internal.align;

/**
 * Rows that may be lines of the file: a run of equal ones with the same difference in indentation, or a single row that
 * resembles its line.
 */
public record Seed(int row, int index, int length, boolean equal) {
    public int rowEnd() {
        return row + length;
    }

    public int indexEnd() {
        return index + length;
    }

    /** Returns how many of a later seed's first rows overlap this one, in the snippet or in the file. */
    public int overlap(Seed later) {
        return Math.max(0, Math.max(rowEnd() - later.row, indexEnd() - later.index));
    }

    /** Tells whether another seed can come after this one, if need be without its first rows. */
    public boolean precedes(Seed later) {
        return row < later.row && index <= later.index && overlap(later) < later.length;
    }
}
