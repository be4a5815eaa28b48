package dev.tenon.apply.internal.lattice;

import java.util.function.IntFunction;

/**
 * A polynomial hash of lines, indentation aside. That of two texts in a row follows from their own hashes, so a path's
 * text can be compared without being written out.
 *
 * @param factor what the hash of any text before this one is multiplied by
 */
public record TextHash(long value, long factor, int lines) {
    public static final TextHash EMPTY = new TextHash(0, 1, 0);

    private static final long BASE = 0x9E3779B97F4A7C15L;

    /** Returns the hash of this text followed by another. */
    public TextHash plus(TextHash next) {
        return new TextHash(value * next.factor + next.value, factor * next.factor, lines + next.lines);
    }

    /** Gives the hash of any range of a list of lines at once. Blank lines are left out. */
    public static final class Ranges {
        private final long[] prefixes;
        private final long[] factors;
        private final int[] counts;

        public Ranges(IntFunction<String> lines, int size) {
            prefixes = new long[size + 1];
            factors = new long[size + 1];
            counts = new int[size + 1];
            factors[0] = 1;
            for (int at = 0; at < size; at++) {
                String text = lines.apply(at).strip();
                prefixes[at + 1] = text.isEmpty() ? prefixes[at] : prefixes[at] * BASE + hash(text);
                counts[at + 1] = counts[at] + (text.isEmpty() ? 0 : 1);
                factors[at + 1] = factors[at] * BASE;
            }
        }

        public TextHash of(int from, int to) {
            int lines = counts[to] - counts[from];
            return new TextHash(prefixes[to] - prefixes[from] * factors[lines], factors[lines], lines);
        }

        private static long hash(String text) {
            long hash = 0xCBF29CE484222325L;
            for (int at = 0; at < text.length(); at++) {
                hash = (hash ^ text.charAt(at)) * 0x100000001B3L;
            }
            return hash ^ (hash >>> 29);
        }
    }
}
