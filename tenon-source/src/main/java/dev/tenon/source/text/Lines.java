package dev.tenon.source.text;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/**
 * A text as a list of lines, each without its line end. A final line end starts no further line. A lone CR ends a line
 * only in a text without any LF.
 */
public final class Lines extends AbstractList<String> implements RandomAccess {
    private final String text;
    private final String[] lines;
    private final int[] starts;

    private Lines(String text, String[] lines, int[] starts) {
        this.text = text;
        this.lines = lines;
        this.starts = starts;
    }

    /** Splits a text into its lines. */
    public static Lines of(String text) {
        char separator = separatorOf(text);
        List<String> lines = new ArrayList<>();
        IntStream.Builder starts = IntStream.builder();
        int start = 0;
        while (start < text.length()) {
            int found = text.indexOf(separator, start);
            int end = found < 0 ? text.length() : found;
            boolean crlf = found > start && text.charAt(found - 1) == '\r';
            lines.add(text.substring(start, crlf ? end - 1 : end));
            starts.add(start);
            start = end + 1;
        }
        return new Lines(
                text,
                lines.toArray(String[]::new),
                starts.add(text.length()).build().toArray());
    }

    /** Returns the character with which the lines of a text end. */
    public static char separatorOf(String text) {
        return text.indexOf('\n') < 0 ? '\r' : '\n';
    }

    @Override
    public String get(int line) {
        return lines[line];
    }

    @Override
    public int size() {
        return lines.length;
    }

    /** Returns the whole text. */
    public String text() {
        return text;
    }

    /** Returns the text of the lines from {@code from} up to but not including {@code to}, with their line ends. */
    public String text(int from, int to) {
        return text.substring(starts[from], starts[to]);
    }

    /** Returns the offset at which a line starts; for {@code size()}, the length of the text. */
    public int start(int line) {
        return starts[line];
    }

    /** Returns the line that holds an offset. */
    public int lineAt(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return Math.max(0, Math.min(found >= 0 ? found : -found - 2, size() - 1));
    }

    /** Returns a line's own line end, which is empty for a last line without one. */
    public String ending(int line) {
        return text.substring(starts[line] + lines[line].length(), starts[line + 1]);
    }

    /** Returns the line end that a new line should get near the given one. */
    public String endingNear(int line) {
        for (int i = Math.max(0, Math.min(line, size() - 1)); i >= 0 && i < size(); i--) {
            if (!ending(i).isEmpty()) {
                return ending(i);
            }
        }
        return "\n";
    }
}
