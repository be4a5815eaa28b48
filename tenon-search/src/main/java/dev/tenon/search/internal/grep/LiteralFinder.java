package dev.tenon.search.internal.grep;

import java.util.Arrays;

/**
 * Finds a literal by Horspool's method on pairs of characters, which mostly jumps the literal's whole length. Java's own
 * search reads every character, and is quicker only for a short literal.
 */
final class LiteralFinder {
    private static final int MIN_LENGTH = 8;
    private static final int TABLE_SIZE = 1 << 12;
    private static final int CASE_BIT = 0x20;

    private final String literal;
    private final int caseBit;
    private final byte[] jumps = new byte[TABLE_SIZE];

    /** With {@code anyCase}, the literal is ASCII, and a few signs count as each other too. */
    LiteralFinder(String whole, boolean anyCase) {
        literal = whole.substring(0, Math.min(whole.length(), Byte.MAX_VALUE));
        caseBit = anyCase ? CASE_BIT : 0;
        Arrays.fill(jumps, (byte) (literal.length() - 1));
        for (int at = 1; at < literal.length(); at++) {
            jumps[pairAt(literal, at)] = (byte) (literal.length() - 1 - at);
        }
    }

    /** Returns where it starts, from an offset on; the text's length if nowhere. */
    int next(String text, int from) {
        if (caseBit == 0 && literal.length() < MIN_LENGTH) {
            int found = text.indexOf(literal, from);
            return found < 0 ? text.length() : found;
        }
        int longest = literal.length() - 1;
        for (int end = from + longest; end < text.length(); ) {
            int jump = longest == 0 ? 0 : jumps[pairAt(text, end)];
            // As a branch of its own, the usual jump need not wait for the table.
            if (jump == longest && longest > 0) {
                end += longest;
            } else if (jump == 0 && startsAt(text, end - longest)) {
                return end - longest;
            } else {
                end += Math.max(1, jump);
            }
        }
        return text.length();
    }

    private boolean startsAt(String text, int start) {
        for (int at = 0; at < literal.length(); at++) {
            if ((text.charAt(start + at) | caseBit) != (literal.charAt(at) | caseBit)) {
                return false;
            }
        }
        return true;
    }

    private int pairAt(String text, int second) {
        return ((text.charAt(second - 1) | caseBit) << 5 ^ (text.charAt(second) | caseBit)) & (TABLE_SIZE - 1);
    }
}
