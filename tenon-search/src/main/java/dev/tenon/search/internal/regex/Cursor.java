package dev.tenon.search.internal.regex;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The part of a pattern that is still to be read. */
final class Cursor {
    private final String text;
    private int at;

    Cursor(String text) {
        this.text = text;
    }

    boolean atEnd() {
        return at == text.length();
    }

    boolean sees(String next) {
        return text.startsWith(next, at);
    }

    /** Moves past a text if it comes next. */
    boolean takes(String next) {
        boolean there = sees(next);
        at += there ? next.length() : 0;
        return there;
    }

    /** Moves past a match if it comes next. */
    Optional<Matcher> takes(Pattern next) {
        Matcher matcher = next.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        at = matcher.end();
        return Optional.of(matcher);
    }

    /** Returns the next character; at the end, fails with what is missing there. */
    int next(String missing) {
        if (atEnd()) {
            throw new IllegalArgumentException(missing);
        }
        int c = text.codePointAt(at);
        at += Character.charCount(c);
        return c;
    }
}
