package dev.tenon.apply.internal.text;

import java.util.List;

/**
 * Why an edit was not merged.
 *
 * @param message what happened, where, and what to send instead
 * @param choices the texts between which the edit's author may choose, if any
 */
public record Refusal(Kind kind, String message, List<MergedText> choices) implements Outcome {
    public static final Refusal UNCHANGED = new Refusal(
            Kind.UNCHANGED,
            "The edit changes nothing: the file already has these lines."
                    + " To remove code, show the unchanged lines on both sides of it with no marker between them.");
    public static final Refusal NO_CODE =
            new Refusal(Kind.INVALID, "The edit has no code, only markers or blank lines. Send the lines that change.");

    private static final int MAX_QUOTE_LENGTH = 100;
    private static final int MAX_LINES_NAMED = 6;

    /** The causes that callers tell apart. */
    public enum Kind {
        NOT_FOUND,
        AMBIGUOUS,
        INVALID,
        UNSOUND,
        UNCHANGED,
        TOO_LARGE
    }

    public Refusal(Kind kind, String message) {
        this(kind, message, List.of());
    }

    /** Returns a line as a message shows it. */
    public static String quote(String line) {
        return "`" + shorten(line.strip(), MAX_QUOTE_LENGTH) + "`";
    }

    /** Returns a line, counted from 0, as an excerpt shows it: with its number, its indentation and a line end. */
    public static String numbered(int line, String text) {
        return (line + 1) + "\t" + shorten(text, 2 * MAX_QUOTE_LENGTH) + "\n";
    }

    /** Returns a text that is cut off after so many characters. */
    public static String shorten(String text, int longest) {
        boolean tooLong = text.codePointCount(0, text.length()) > longest;
        return tooLong ? text.substring(0, text.offsetByCodePoints(0, longest)) + "…" : text;
    }

    /** Returns "lines 3, 7 and 9" for lines that count from 0. */
    public static String lines(List<Integer> lines) {
        List<String> named = lines.stream()
                .limit(MAX_LINES_NAMED)
                .map(line -> String.valueOf(line + 1))
                .toList();
        if (lines.size() > named.size()) {
            return "lines " + String.join(", ", named) + " and " + (lines.size() - named.size()) + " more";
        }
        int last = named.size() - 1;
        return last == 0
                ? "line " + named.get(0)
                : "lines " + String.join(", ", named.subList(0, last)) + " and " + named.get(last);
    }
}
