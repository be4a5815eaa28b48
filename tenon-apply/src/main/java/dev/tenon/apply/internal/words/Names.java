package dev.tenon.apply.internal.words;

/** Finds a name in text as a whole word. */
public final class Names {
    private Names() {}

    /** Tells whether a text holds a name that is not part of a longer one. */
    public static boolean occurs(String name, String text) {
        for (int at = name.isEmpty() ? -1 : text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
            if (!isNamePart(text, at - 1) && !isNamePart(text, at + name.length())) {
                return true;
            }
        }
        return false;
    }

    /** Returns how many characters two texts start with alike. */
    public static int commonStart(String a, String b) {
        int length = 0;
        while (length < Math.min(a.length(), b.length()) && a.charAt(length) == b.charAt(length)) {
            length++;
        }
        return length;
    }

    /** Returns how many characters two texts end with alike. */
    public static int commonEnd(String a, String b) {
        int length = 0;
        while (length < Math.min(a.length(), b.length())
                && a.charAt(a.length() - 1 - length) == b.charAt(b.length() - 1 - length)) {
            length++;
        }
        return length;
    }

    /** Returns the share of two texts that lies in their common start and end, from 0 to 1. */
    public static double shareOfCommonEnds(String a, String b) {
        int common = Math.min(commonStart(a, b) + commonEnd(a, b), Math.min(a.length(), b.length()));
        return 2.0 * common / Math.max(1, a.length() + b.length());
    }

    private static boolean isNamePart(String text, int at) {
        return at >= 0
                && at < text.length()
                && text.charAt(at) < 0x2E80
                && Character.isJavaIdentifierPart(text.charAt(at));
    }

    /** Returns the character that stands for all quotes, or for all spaces, or else the character itself. */
    public static char plain(char c) {
        return switch (c) {
            case '\'', '\u2018', '\u2019', '\u201C', '\u201D', '\u201E' -> '"';
            case '\u00A0' -> ' ';
            default -> c;
        };
    }
}
