package dev.tenon.app.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** Renders Markdown as it arrives. A row that is handed out is final, so nothing in the scrollback is ever redrawn. */
public final class MarkdownStream {
    private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})\\s*([\\w+#-]*)([^`]*)");
    private static final Pattern HEADING = Pattern.compile("#{1,6} +(.*)");
    private static final Pattern ITEM = Pattern.compile("( *)(?:([-*+])|(\\d{1,4}[.)])|(>)) +(.*)");
    private static final Pattern RULE = Pattern.compile(" *(?:-{3,}|\\*{3,}|_{3,}) *");

    private final StringBuilder unfinished = new StringBuilder();
    private final List<String> table = new ArrayList<>();
    private String fence = "";
    private CodeHighlighter code = new CodeHighlighter("");

    /** Returns the rows that a piece of text completes. */
    public List<AttributedString> add(String piece, int width) {
        List<AttributedString> rows = new ArrayList<>();
        unfinished.append(piece);
        for (int end = unfinished.indexOf("\n"); end >= 0; end = unfinished.indexOf("\n")) {
            rows.addAll(line(unfinished.substring(0, end).stripTrailing(), width));
            unfinished.delete(0, end + 1);
        }
        return rows;
    }

    /** Returns how the rest looks so far. */
    public List<AttributedString> preview(int width) {
        List<AttributedString> rows = new ArrayList<>(table(width));
        String line = unfinished.toString();
        if (!line.isEmpty() && !line.strip().startsWith("``")) {
            rows.addAll(
                    fence.isEmpty()
                            ? prose(line, width)
                            : TextWrapping.wrap(Style.PLAIN.of("  "), code.line(line), width));
        }
        return rows;
    }

    /** Returns the rest, and starts anew. */
    public List<AttributedString> finish(int width) {
        List<AttributedString> rows = add(unfinished.isEmpty() ? "" : "\n", width);
        rows.addAll(table(width));
        table.clear();
        fence = "";
        return rows;
    }

    private List<AttributedString> line(String line, int width) {
        if (!fence.isEmpty()) {
            boolean closes = line.strip().startsWith(fence)
                    && line.strip().chars().distinct().count() == 1;
            fence = closes ? "" : fence;
            // The terminal wraps code, so that a copy has its lines whole.
            return closes ? List.of() : List.of(Style.join(Style.PLAIN.of("  "), code.line(line)));
        }
        boolean hasBars = line.contains("|") && !FENCE.matcher(line).matches();
        if (hasBars
                && MarkdownTable.isIn(
                        Stream.concat(table.stream(), Stream.of(line)).limit(2).toList())) {
            table.add(line);
            return List.of();
        }
        List<AttributedString> rows = new ArrayList<>(table(width));
        table.clear();
        Matcher opens = FENCE.matcher(line);
        if (hasBars) {
            table.add(line);
        } else if (opens.matches()) {
            fence = opens.group(1);
            code = new CodeHighlighter(opens.group(2));
            rows.addAll(
                    opens.group(3).isBlank()
                            ? List.of()
                            : List.of(Style.DIM.of(
                                    "  " + (opens.group(2) + opens.group(3)).replaceFirst("^[\\w+#-]*[ :]+", ""))));
        } else {
            rows.addAll(prose(line, width));
        }
        return rows;
    }

    private static List<AttributedString> prose(String line, int width) {
        Matcher heading = HEADING.matcher(line);
        Matcher item = ITEM.matcher(line);
        if (heading.matches()) {
            return TextWrapping.wrap(
                    AttributedString.EMPTY, InlineMarkdown.of(heading.group(1), AttributedStyle.BOLD), width);
        }
        if (RULE.matcher(line).matches()) {
            return List.of(Style.DIM.of("─".repeat(Math.min(width, 40))));
        }
        boolean marked = item.matches();
        String lead = !marked
                ? line.substring(0, line.length() - line.stripLeading().length())
                : item.group(1) + (item.group(2) != null ? "• " : item.group(4) != null ? "│ " : item.group(3) + " ");
        return TextWrapping.wrap(
                Style.DIM.of(lead.substring(Math.max(0, lead.length() - width / 2))),
                InlineMarkdown.of(marked ? item.group(5) : line.strip(), AttributedStyle.DEFAULT),
                width);
    }

    /** Lines with bars are held back until it is known whether they are a table, and how wide. */
    private List<AttributedString> table(int width) {
        return MarkdownTable.isIn(table)
                ? MarkdownTable.render(table, width)
                : table.stream().flatMap(line -> prose(line, width).stream()).toList();
    }
}
