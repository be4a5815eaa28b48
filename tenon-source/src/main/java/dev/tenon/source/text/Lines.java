package dev.tenon.source.text;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A text as a list of lines, each without its line end. A final line end starts no further line. A lone CR ends a line
 * only in a text without any LF.
 */
public final class Lines extends AbstractList<String> implements RandomAccess {
    private final String text;
    /** A line is cut from the text when it is first asked for. Strings never change, so threads need no lock. */
    private final @Nullable String[] lines;

    private final int[] starts;

    private Lines(String text, int[] starts) {
        this.text = text;
        lines = new String[starts.length - 1];
        this.starts = starts;
    }

    /** Splits a text into its lines. */
    public static Lines of(String text) {
        char separator = separatorOf(text);
        int[] starts = new int[text.length() / 32 + 2];
        int count = 0;
        for (int start = 0; start < text.length(); count++) {
            int found = text.indexOf(separator, start);
            start = found < 0 ? text.length() : found + 1;
            starts = count + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
            starts[count + 1] = start;
        }
        return new Lines(text, Arrays.copyOf(starts, count + 1));
    }

    /** Returns the character with which the lines of a text end. */
    public static char separatorOf(String text) {
        return text.indexOf('\n') < 0 ? '\r' : '\n';
    }

    @Override
    public String get(int line) {
        String known = lines[line];
        if (known == null) {
            known = text.substring(starts[line], end(line));
            lines[line] = known;
        }
        return known;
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
        return text.substring(end(line), starts[line + 1]);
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

    private int end(int line) {
        int end = starts[line + 1];
        char last = text.charAt(end - 1);
        if (last == '\n') {
            return end - (end - 2 >= starts[line] && text.charAt(end - 2) == '\r' ? 2 : 1);
        }
        return last == '\r' && (line + 1 < lines.length || separatorOf(text) == '\r') ? end - 1 : end;
    }
}
