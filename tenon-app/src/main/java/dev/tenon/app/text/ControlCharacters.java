package dev.tenon.app.text;

import java.util.regex.Pattern;

/** Makes text from a model or a file fit to be shown in a terminal. */
public final class ControlCharacters {
    /** Control characters, and those that turn the direction of the text so that it reads as another. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\n\t]]");

    private ControlCharacters() {}

    /** Returns a text that cannot steer the terminal; an escape character is shown as ␛. */
    public static String escape(String text) {
        return CONTROL.matcher(text.replace("\r\n", "\n"))
                .replaceAll(control -> Character.toString(
                        control.group().charAt(0) < ' ' ? '␀' + control.group().charAt(0) : '\uFFFD'));
    }
}
