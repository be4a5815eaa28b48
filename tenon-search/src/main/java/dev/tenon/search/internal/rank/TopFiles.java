package dev.tenon.search.internal.rank;

import java.util.Arrays;

/** Keeps the files with the highest scores, and of equals the first. It boxes nothing, since it is offered all files. */
final class TopFiles {
    private final int count;

    /** Each entry has a score above a file, so that they sort by score. */
    private final long[] entries;

    private int size;
    private long floor = Long.MIN_VALUE;

    TopFiles(int count) {
        this.count = count;
        entries = new long[2 * count];
    }

    void offer(int file, float score) {
        long entry = (long) (score * (1 << 20)) << Integer.SIZE | (Integer.MAX_VALUE - file);
        if (entry > floor) {
            entries[size++] = entry;
        }
        if (size == entries.length) {
            trim();
            floor = entries[0];
        }
    }

    /** Returns them in their own order. */
    int[] files() {
        trim();
        return Arrays.stream(entries, 0, size)
                .mapToInt(entry -> Integer.MAX_VALUE - (int) entry)
                .sorted()
                .toArray();
    }

    private void trim() {
        Arrays.sort(entries, 0, size);
        int kept = Math.min(size, count);
        System.arraycopy(entries, size - kept, entries, 0, kept);
        size = kept;
    }
}
