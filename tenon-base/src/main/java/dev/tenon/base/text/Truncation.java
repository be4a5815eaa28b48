package dev.tenon.base.text;

/** Shortens texts without parting the halves of a character. */
public final class Truncation {
    private Truncation() {}

    /** Returns the start of a text, of at most so many chars. */
    public static String start(String text, int longest) {
        return text.length() <= longest ? text : text.substring(0, text.offsetByCodePoints(longest + 1, -1));
    }

    /** Like {@link #start}, but a text that goes on ends in an ellipsis. */
    public static String withEllipsis(String text, int longest) {
        return text.length() <= longest ? text : start(text, longest - 1) + "…";
    }

    /** Returns the first line that is not blank, shortened as by {@link #withEllipsis}. */
    public static String firstLine(String text, int longest) {
        return withEllipsis(text.strip().lines().findFirst().orElse(""), longest);
    }
}
