package dev.tenon.app.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jline.utils.AttributedString;
import org.jline.utils.WCWidth;

/** Fits text to a number of columns, of which a wide character takes two. */
public final class TextWrapping {
    private TextWrapping() {}

    /** Breaks a line at spaces where it can. The first row starts with the lead, and the others are indented as far. */
    public static List<AttributedString> wrap(AttributedString lead, AttributedString line, int width) {
        int room = Math.max(2, width - lead.columnLength());
        List<AttributedString> rows = new ArrayList<>();
        String text = line.toString();
        int start = 0;
        do {
            int end = fitting(text, start, room);
            int space =
                    end == text.length() ? -1 : text.substring(start, end + 1).lastIndexOf(' ');
            end = space > 0 ? start + space : end;
            rows.add(Style.join(
                    rows.isEmpty() ? lead : new AttributedString(" ".repeat(lead.columnLength())),
                    line.subSequence(start, end)));
            start = space > 0 ? end + 1 : end;
        } while (start < text.length());
        return rows;
    }

    /** Returns a line, or its start and an ellipsis. */
    public static AttributedString cut(AttributedString line, int width) {
        String text = line.toString();
        return fitting(text, 0, width) == text.length()
                ? line
                : Style.join(line.subSequence(0, fitting(text, 0, width - 1)), Style.DIM.of("…"));
    }

    /** Returns the first lines, and one that says how many are left out. */
    public static List<AttributedString> first(List<AttributedString> lines, int most, String hint) {
        return lines.size() <= most + 1
                ? lines
                : Stream.concat(
                                lines.stream().limit(most),
                                Stream.of(Style.DIM.of("  … " + (lines.size() - most) + " more lines" + hint)))
                        .toList();
    }

    private static int fitting(String text, int start, int columns) {
        int at = start;
        for (int used = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
            used += Math.max(0, WCWidth.wcwidth(text.codePointAt(at)));
            if (used > columns) {
                break;
            }
        }
        return at;
    }

    /** Returns what the user said, as it stands in the scrollback. */
    public static List<AttributedString> quoted(String message, int width) {
        List<AttributedString> rows = new ArrayList<>();
        message.strip()
                .lines()
                .forEach(line ->
                        rows.addAll(wrap(Style.ACCENT.of(rows.isEmpty() ? "> " : "  "), Style.BOLD.of(line), width)));
        return first(rows, 20, "");
    }

    /** Puts pieces in rows, and breaks one only if it is longer than a row. */
    public static List<AttributedString> packed(List<AttributedString> pieces, int width) {
        List<AttributedString> rows = new ArrayList<>();
        for (AttributedString piece : pieces) {
            boolean fits = !rows.isEmpty() && rows.get(rows.size() - 1).columnLength() + piece.columnLength() <= width;
            rows.addAll(wrap(
                    AttributedString.EMPTY, fits ? Style.join(rows.remove(rows.size() - 1), piece) : piece, width));
        }
        return rows;
    }
}
