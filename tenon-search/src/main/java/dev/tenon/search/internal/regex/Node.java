package dev.tenon.search.internal.regex;

import java.util.List;
import java.util.function.IntPredicate;

/** A part of a regular expression. */
sealed interface Node {
    /**
     * One character.
     *
     * @param few all the characters that pass the test, case aside, if the pattern spells out a few; else empty
     */
    record Char(IntPredicate test, String few) implements Node {}

    record Sequence(List<Node> parts) implements Node {}

    record Choice(List<Node> branches) implements Node {}

    /** A part from {@code least} to {@code most} times; with a negative {@code most}, any number. */
    record Repeat(Node part, int least, int most) implements Node {}

    /** A place between two characters. */
    enum Border implements Node {
        LINE_START,
        LINE_END,
        WORD,
        NOT_WORD,
        WORD_START,
        WORD_END;

        boolean holds(Side before, Side after) {
            return switch (this) {
                case LINE_START -> before == Side.NOTHING;
                case LINE_END -> after == Side.NOTHING;
                case WORD -> (before == Side.WORD) != (after == Side.WORD);
                case NOT_WORD -> (before == Side.WORD) == (after == Side.WORD);
                case WORD_START -> before != Side.WORD && after == Side.WORD;
                case WORD_END -> before == Side.WORD && after != Side.WORD;
            };
        }
    }

    /** What stands on one side of a place in a line. */
    enum Side {
        NOTHING,
        WORD,
        OTHER
    }
}
