package dev.tenon.search.internal.regex;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The classes of characters that have names. As in ripgrep, they follow Unicode, and only the POSIX ones are ASCII. */
public final class Characters {
    private static final int DOTLESS_I = 0x131;
    private static final int DOTTED_I = 0x130;

    private Characters() {}

    /** Returns the one character that stands for all the cases of a character. */
    public static int fold(int c) {
        return c == DOTLESS_I || c == DOTTED_I ? c : Character.toLowerCase(Character.toUpperCase(c));
    }

    static IntPredicate inAnyCase(IntPredicate test) {
        return c -> test.test(c) || test.test(fold(c)) || (c != DOTLESS_I && test.test(Character.toUpperCase(fold(c))));
    }

    static boolean isWord(int c) {
        int type = Character.getType(c);
        return Character.isAlphabetic(c)
                || type == Character.DECIMAL_DIGIT_NUMBER
                || type == Character.CONNECTOR_PUNCTUATION
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || type == Character.ENCLOSING_MARK
                || c == 0x200C
                || c == 0x200D;
    }

    static boolean isSpace(int c) {
        return Character.isSpaceChar(c) || (c >= '\t' && c <= '\r') || c == 0x85;
    }

    /** Returns the class that is written {@code [:name:]}. */
    static Optional<IntPredicate> posix(String name) {
        return switch (name) {
            case "word" -> Optional.of(c -> c < 128 && isWord(c));
            case "ascii" -> Optional.of(c -> c < 128);
            case "xdigit" -> ofJava("XDigit");
            case "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper" ->
                ofJava(Character.toUpperCase(name.charAt(0)) + name.substring(1));
            default -> Optional.empty();
        };
    }

    /** Returns the category, script or property that is written {@code \p{name}}. */
    static Optional<IntPredicate> unicode(String name) {
        return name.matches("[\\w=]+") ? ofJava(name.contains("=") ? name : "Is" + name) : Optional.empty();
    }

    private static Optional<IntPredicate> ofJava(String name) {
        try {
            Pattern pattern = Pattern.compile("\\p{" + name + "}");
            return Optional.of(c -> pattern.matcher(Character.toString(c)).matches());
        } catch (PatternSyntaxException unknown) {
            return Optional.empty();
        }
    }
}
