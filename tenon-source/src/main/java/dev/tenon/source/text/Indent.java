package dev.tenon.source.text;

import java.util.List;

/** Measures and changes the white space that starts a line. */
public final class Indent {
    /** How many columns a tab counts for. */
    public static final int TAB = 4;

    private Indent() {}

    /** Returns the number of spaces and tabs that start a line. */
    public static int length(String line) {
        int at = 0;
        while (at < line.length() && (line.charAt(at) == ' ' || line.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }

    /** Returns the column at which a line's text starts. */
    public static int width(String line) {
        int width = 0;
        for (int at = length(line) - 1; at >= 0; at--) {
            width += line.charAt(at) == '\t' ? TAB : 1;
        }
        return width;
    }

    /** Returns the line with its text starting at the given column. */
    public static String to(int width, String line, boolean tabs) {
        int columns = Math.max(0, width);
        String indent = tabs ? "\t".repeat(columns / TAB) + " ".repeat(columns % TAB) : " ".repeat(columns);
        return indent + line.substring(length(line));
    }

    /** Returns the line moved right by some columns, or left if they are negative. */
    public static String shift(String line, int columns, boolean tabs) {
        return columns == 0 || line.isBlank() ? line : to(width(line) + columns, line, tabs);
    }

    /** Tells whether more of the lines start with a tab than with two spaces. */
    public static boolean usesTabs(List<String> lines) {
        int lead = 0;
        for (String line : lines) {
            lead += line.startsWith("\t") ? 1 : line.startsWith("  ") ? -1 : 0;
        }
        return lead > 0;
    }

    /** Returns the most common step from one line's column to the next deeper one, or 0 if there is none. */
    public static int step(List<String> lines) {
        int[] counts = new int[9];
        int before = Integer.MAX_VALUE;
        for (String line : lines) {
            if (!line.isBlank()) {
                int width = width(line);
                if (width > before + 1L && width - before < counts.length) {
                    counts[width - before]++;
                }
                before = width;
            }
        }
        int best = 0;
        for (int step = 2; step < counts.length; step++) {
            best = counts[step] > counts[best] ? step : best;
        }
        return best;
    }
}
