package dev.tenon.search.internal.rank;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Finds the highest of many scores without boxing them. */
public final class TopRows {
    private TopRows() {}

    /** Returns the rows with the highest scores among those that pass a test: the best first, and of equals the first. */
    public static int[] of(float[] scores, int count, IntPredicate allowed) {
        // Each entry has a score above a row, so that they sort by score.
        long[] entries = new long[2 * Math.min(count, scores.length) + 1];
        int size = 0;
        long floor = Long.MIN_VALUE;
        for (int row = 0; row < scores.length; row++) {
            long entry = (long) (int) (scores[row] * (1 << 20)) << Integer.SIZE | (Integer.MAX_VALUE - row);
            if (entry > floor && allowed.test(row)) {
                entries[size++] = entry;
            }
            if (size == entries.length) {
                Arrays.sort(entries);
                size /= 2;
                System.arraycopy(entries, size + 1, entries, 0, size);
                floor = entries[0];
            }
        }
        Arrays.sort(entries, 0, size);
        int[] rows = new int[Math.min(size, count)];
        for (int at = 0; at < rows.length; at++) {
            rows[at] = Integer.MAX_VALUE - (int) entries[size - 1 - at];
        }
        return rows;
    }
}
