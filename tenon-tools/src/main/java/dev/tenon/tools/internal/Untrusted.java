package dev.tenon.tools.internal;

import java.util.regex.Pattern;

/** Marks what strangers wrote, so that a model can tell it from the user's words. */
public final class Untrusted {
    private static final Pattern OWN_TAG = Pattern.compile("(?i)<(?=\\s*+/?\\s*+untrusted)");

    private Untrusted() {}

    /** Returns a text between tags that nothing in it can close. */
    public static String label(String source, String text) {
        return "<untrusted source=\"" + source.replaceAll("[\"<>\\s]", "_") + "\">\n"
                + OWN_TAG.matcher(text).replaceAll("&lt;") + "\n</untrusted>";
    }
}
