package dev.tenon.search.internal.rank;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Finds the highest of many scores without boxing them. */
public final class TopRows {
    private TopRows() {}

    /** Returns the rows with the highest scores among those that pass a test: the best first, and of equals the first. */
    public static int[] of(float[] scores, int count, IntPredicate allowed) {
        // A heap with the worst on top. Each entry has a score above a row, so that they sort by score.
        long[] heap = new long[Math.min(count, scores.length)];
        Arrays.fill(heap, Long.MIN_VALUE);
        for (int row = 0; row < scores.length && count > 0; row++) {
            long entry = (long) (int) (scores[row] * (1 << 20)) << Integer.SIZE | (Integer.MAX_VALUE - row);
            if (entry > heap[0] && allowed.test(row)) {
                replaceWorst(heap, entry);
            }
        }
        Arrays.sort(heap);
        int size = 0;
        int[] rows = new int[heap.length];
        for (; size < heap.length && heap[heap.length - 1 - size] != Long.MIN_VALUE; size++) {
            rows[size] = Integer.MAX_VALUE - (int) heap[heap.length - 1 - size];
        }
        return Arrays.copyOf(rows, size);
    }

    private static void replaceWorst(long[] heap, long entry) {
        int at = 0;
        for (int child = 1; child < heap.length; child = 2 * at + 1) {
            child += child + 1 < heap.length && heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= entry) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = entry;
    }
}
