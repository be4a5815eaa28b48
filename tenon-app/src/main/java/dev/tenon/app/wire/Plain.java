package dev.tenon.app.wire;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;

/** Makes text from a model or a file fit to be shown in a terminal. */
public final class Plain {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\n\t]]");

    private Plain() {}

    /** Returns a text that cannot steer the terminal. */
    public static String harmless(String text) {
        return CONTROL.matcher(text.replace("\r\n", "\n")).replaceAll("\uFFFD");
    }

    /** Returns at most so many characters of the first line. */
    public static String firstLine(String text, int longest) {
        return text.lines()
                .findFirst()
                .orElse("")
                .codePoints()
                .limit(longest)
                .mapToObj(Character::toString)
                .collect(joining());
    }
}
