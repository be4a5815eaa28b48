package dev.tenon.search.internal.index;

import java.util.Arrays;

/** Counts small numbers, and starts anew at a cost that depends only on how many it has seen. */
final class Counter {
    private int[] counts = new int[1 << 10];
    private int[] seen = new int[counts.length];
    private int size;

    /** Is told a number and its count. */
    interface Receiver {
        void accept(int number, int count);
    }

    void add(int number, int count) {
        if (number >= counts.length) {
            counts = Arrays.copyOf(counts, 2 * number);
            seen = Arrays.copyOf(seen, counts.length);
        }
        if (counts[number] == 0) {
            seen[size++] = number;
        }
        counts[number] += count;
    }

    /** Raises a count to at least the given one. */
    void raise(int number, int count) {
        add(number, Math.max(0, count - (number < counts.length ? counts[number] : 0)));
    }

    /** Hands over the counts, and forgets them. */
    void drain(Receiver receiver) {
        for (int at = 0; at < size; at++) {
            receiver.accept(seen[at], counts[seen[at]]);
            counts[seen[at]] = 0;
        }
        size = 0;
    }
}
