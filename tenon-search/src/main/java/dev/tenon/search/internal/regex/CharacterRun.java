package dev.tenon.search.internal.regex;

import java.util.stream.IntStream;

/**
 * What every match is at least: a run of so many characters, all from one set. That rules out text quickly where a
 * pattern has no literal, since one character from outside the set lets a search jump the whole length.
 */
public final class CharacterRun {
    private static final int ASCII = 128;
    private static final int MIN_USEFUL_LENGTH = 4;

    /** Any character outside ASCII counts as in the set. */
    private final boolean[] inSet = new boolean[ASCII];

    private final int length;

    CharacterRun(Node pattern) {
        length = shortest(pattern);
    }

    /** A set with both letters and spaces has most of any text. */
    public boolean isSelective() {
        return length >= MIN_USEFUL_LENGTH && !(inSet[' '] && inSet['e']);
    }

    /** Returns where the first such run starts, from an offset on; the text's length if there is none. */
    public int next(String text, int from) {
        int start = from;
        for (int at = start + length - 1; at < text.length(); ) {
            char c = text.charAt(at);
            if (c < ASCII && !inSet[c]) {
                start = at + 1;
                at += length;
            } else if (at-- == start) {
                return start;
            }
        }
        return text.length();
    }

    /** Also adds the part's characters to the set. */
    private int shortest(Node node) {
        if (node instanceof Node.Char one) {
            IntStream.range(0, ASCII)
                    .filter(c -> c != '\n' && one.test().test(c))
                    .forEach(c -> inSet[c] = true);
            return 1;
        }
        if (node instanceof Node.Sequence sequence) {
            return sequence.parts().stream().mapToInt(this::shortest).sum();
        }
        if (node instanceof Node.Choice choice) {
            return choice.branches().stream().mapToInt(this::shortest).min().orElse(0);
        }
        return node instanceof Node.Repeat repeat ? repeat.least() * shortest(repeat.part()) : 0;
    }
}
