package dev.tenon.search.internal.grep;

import dev.tenon.search.internal.regex.Characters;
import java.util.Arrays;

/**
 * The runs of four characters in a text, case aside, as a set of hashed bits. It can tell for certain that a literal is
 * not in the text.
 */
final class NgramFilter {
    private static final int LENGTH = 4;

    private static final int FACTOR = 0x9E3779B1;
    private static final int MAX_WORDS = 1 << 14;

    final long[] bits;

    private NgramFilter(long[] bits) {
        this.bits = bits;
    }

    /** Takes as few bits as leave half of them clear. */
    static NgramFilter of(String text) {
        int words = Math.min(MAX_WORDS, Integer.highestOneBit(Math.max(1, text.length() / 32)));
        long[] bits = new long[words];
        int gram = 0;
        for (int at = 0; at < text.length(); at++) {
            gram = gram << Byte.SIZE | fold(text.charAt(at));
            int hash = hash(gram);
            bits[(hash >>> 6) & (words - 1)] |= 1L << hash;
        }
        while (words > 1 && countIfHalved(bits, words / 2) <= words * Long.SIZE / 4) {
            words /= 2;
            for (int word = 0; word < words; word++) {
                bits[word] |= bits[word + words];
            }
        }
        return new NgramFilter(Arrays.copyOf(bits, words));
    }

    long bytes() {
        return (long) bits.length * Long.BYTES;
    }

    /** Returns what {@link #mayHave} takes for a literal; for a short one, that is nothing. */
    static int[] hashesOf(String literal) {
        int[] hashes = new int[literal.length()];
        int gram = 0;
        for (int at = 0; at < literal.length(); at++) {
            gram = gram << Byte.SIZE | fold(literal.charAt(at));
            hashes[at] = hash(gram);
        }
        return Arrays.copyOfRange(hashes, Math.min(hashes.length, LENGTH - 1), hashes.length);
    }

    static boolean mayHave(long[] bits, int[] hashes) {
        for (int hash : hashes) {
            if ((bits[(hash >>> 6) & (bits.length - 1)] & 1L << hash) == 0) {
                return false;
            }
        }
        return true;
    }

    private static int hash(int gram) {
        return (Integer.rotateLeft(gram * FACTOR, 16) * FACTOR) >>> 12;
    }

    /** Letters beyond the basic plane have cases too, so all halves of them count as one. */
    private static int fold(char c) {
        int folded = c < 128 ? c : Character.isSurrogate(c) ? 0 : Characters.fold(c);
        return folded < 128 ? folded | 0x20 : (folded ^ folded >> 7) & 0xFF;
    }

    private static int countIfHalved(long[] bits, int half) {
        int count = 0;
        for (int word = 0; word < half; word++) {
            count += Long.bitCount(bits[word] | bits[word + half]);
        }
        return count;
    }
}
