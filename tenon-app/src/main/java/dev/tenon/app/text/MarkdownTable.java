package dev.tenon.app.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** Lines up a Markdown table. Where it is too wide, the widest columns give way, and their cells are wrapped. */
final class MarkdownTable {
    private static final Pattern BELOW_HEADER = Pattern.compile("[|: -]*-[|: -]*");
    private static final String BETWEEN = " │ ";
    private static final int NARROWEST = 4;

    private MarkdownTable() {}

    /** Tells whether some lines with bars in them are one. */
    static boolean isIn(List<String> lines) {
        return !lines.isEmpty()
                && (lines.get(0).strip().startsWith("|")
                        || (lines.size() > 1
                                && BELOW_HEADER.matcher(lines.get(1)).matches()));
    }

    static List<AttributedString> render(List<String> lines, int width) {
        boolean hasRule = lines.size() > 1 && BELOW_HEADER.matcher(lines.get(1)).matches();
        List<String> alignments = hasRule ? cellsOf(lines.get(1)) : List.of();
        List<List<AttributedString>> rows = IntStream.range(0, lines.size())
                .filter(at -> at != 1 || !hasRule)
                .mapToObj(at -> cellsOf(lines.get(at)).stream()
                        .map(cell -> InlineMarkdown.of(cell, at == 0 ? AttributedStyle.BOLD : AttributedStyle.DEFAULT))
                        .toList())
                .toList();
        int[] widths = widths(rows, width);
        return rows.stream()
                .flatMap(row -> render(row, widths, alignments))
                .flatMap(row -> TextWrapping.wrap(AttributedString.EMPTY, row, width).stream())
                .toList();
    }

    private static List<String> cellsOf(String line) {
        return Stream.of(line.strip().replaceAll("^\\||(?<!\\\\)\\|$", "").split("(?<!\\\\)\\|", -1))
                .map(cell -> cell.strip().replace("\\|", "|"))
                .toList();
    }

    private static int[] widths(List<List<AttributedString>> rows, int width) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        rows.forEach(row -> IntStream.range(0, row.size())
                .forEach(at -> widths[at] =
                        Math.max(widths[at], Math.min(width, row.get(at).columnLength()))));
        int room = width - BETWEEN.length() * (widths.length - 1);
        for (int most = width; most >= NARROWEST && IntStream.of(widths).sum() > room; most--) {
            for (int at = 0; at < widths.length; at++) {
                widths[at] = Math.min(widths[at], most);
            }
        }
        return widths;
    }

    private static Stream<AttributedString> render(List<AttributedString> row, int[] widths, List<String> alignments) {
        List<List<AttributedString>> cells = IntStream.range(0, widths.length)
                .mapToObj(at -> TextWrapping.wrap(
                        AttributedString.EMPTY, at < row.size() ? row.get(at) : AttributedString.EMPTY, widths[at]))
                .toList();
        return IntStream.range(0, cells.stream().mapToInt(List::size).max().orElse(0))
                .mapToObj(line -> {
                    AttributedString whole = AttributedString.join(
                            Style.DIM.of(BETWEEN),
                            IntStream.range(0, widths.length)
                                    .mapToObj(at -> padded(
                                            line < cells.get(at).size()
                                                    ? cells.get(at).get(line)
                                                    : AttributedString.EMPTY,
                                            widths[at],
                                            at < alignments.size() ? alignments.get(at) : ""))
                                    .toList());
                    return whole.subSequence(0, whole.toString().stripTrailing().length());
                });
    }

    private static AttributedString padded(AttributedString cell, int width, String alignment) {
        int spare = Math.max(0, width - cell.columnLength());
        int left = !alignment.endsWith(":") ? 0 : alignment.startsWith(":") ? spare / 2 : spare;
        return Style.join(Style.PLAIN.of(" ".repeat(left)), cell, Style.PLAIN.of(" ".repeat(spare - left)));
    }
}
