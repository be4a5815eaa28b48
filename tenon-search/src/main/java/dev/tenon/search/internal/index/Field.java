package dev.tenon.search.internal.index;

import dev.tenon.source.language.Outline;
import java.util.Collection;

/** Where in a file a term stands. A term is a hash of its field and its text. */
public enum Field {
    /** A stem anywhere in a chunk, or an identifier of several words as one. */
    BODY,
    /** The same in the file's name. */
    NAME,
    /** The name of a definition in its exact spelling, alone and as in {@code Cart.total}. Its count is the {@link #strength} of the definition. */
    SYMBOL,
    /** The stems of that name in any order, with the same count. */
    DEFINITION,
    /** A stem in the name of a definition. */
    DEFINED_WORD;

    /** The count of a type's name. */
    public static final int STRONGEST = 10;

    public int term(String text) {
        int hash = name().hashCode();
        for (int at = 0; at < text.length(); at++) {
            hash = Integer.rotateLeft((hash ^ text.charAt(at)) * 0x9E3779B1, 15);
        }
        return hash;
    }

    /** Returns the term for some stems in any order. */
    public int term(Collection<String> stems) {
        int sum = 0;
        for (String stem : stems) {
            sum += term(stem);
        }
        return sum;
    }

    /** Returns how likely a definition is to be what its name is sought for. */
    static int strength(Outline.Kind kind) {
        return switch (kind) {
            case TYPE -> STRONGEST;
            case FUNCTION -> 7;
            case VALUE -> 4;
            case EXTENSION, SECTION -> 3;
        };
    }
}
