package dev.tenon.agent.internal.context;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Shows a pointer in place of lines that are read or found again while they stand in the context unchanged. The log has
 * them in full, so they come back when compaction takes the first read away.
 */
final class RepeatedReads {
    private static final String POINTER = "Unchanged since your last read of these lines, which is above.";

    /** A shorter run is easier to read again than to look up. */
    private static final int MIN_LINES = 6;

    private static final int MIN_CHARACTERS = 200;

    /** An edit further up moves lines by so many at most, for them to be known again. */
    private static final int MAX_SHIFT = 200;

    private static final Pattern NUMBERED = Pattern.compile("(?s)(\\d{1,9})\t(.*)");
    private static final Pattern SEARCH_HEADING = Pattern.compile("(?s)(.*?):(\\d{1,9})-(\\d{1,9})(?: in .*)?");
    private static final String FILE_HEADING = "==> ";

    /** The latest text that was shown for each line number, by path. */
    private final Map<String, Map<Integer, String>> shown = new HashMap<>();

    /** A row of a result; if it is a line of a file, with that line's number, and else with 0. */
    private record Row(String whole, String path, int number, String text) {}

    /** Returns a result as it is to be shown after all that this has seen. */
    CallResult check(CallResult result) {
        boolean isRead =
                result.call().name().equals("read") && !result.arguments().hasNonNull("column");
        if (!(isRead || result.call().name().equals("search"))
                || !result.whole()
                || result.failed()
                || !result.images().isEmpty()
                || (isRead && result.paths().isEmpty())) {
            return result;
        }
        List<Row> rows = isRead ? rowsOfRead(result) : rowsOfSearch(result.text());
        List<Row> lines = rows.stream().filter(row -> row.number() > 0).toList();
        boolean allKnown = result.showsFile()
                && !lines.isEmpty()
                && result.text().length() > POINTER.length()
                && lines.stream().allMatch(row -> isShown(row, 0))
                && (lines.size() < rows.size()
                        || !linesOf(lines.get(0).path())
                                .containsKey(lines.get(lines.size() - 1).number() + 1));
        String text = allKnown ? POINTER : withPointers(rows);
        lines.forEach(row -> linesOf(row.path()).put(row.number(), row.text()));
        return result.pointingTo(text.equals(result.text()) ? "" : text);
    }

    List<ContextItem> checkAll(Collection<ContextItem> parts) {
        return parts.stream()
                .map(part -> part instanceof ContextItem.Step step
                        ? step.with(step.results().stream().map(this::check).toList())
                        : part)
                .toList();
    }

    private String withPointers(List<Row> rows) {
        StringJoiner text = new StringJoiner("\n");
        for (int at = 0; at < rows.size(); ) {
            int shift = 0;
            int end = endOfRun(rows, at, 0);
            for (int other = -MAX_SHIFT;
                    other <= MAX_SHIFT
                            && end - at < MIN_LINES
                            && rows.get(at).number() > 0
                            && !linesOf(rows.get(at).path()).isEmpty();
                    other++) {
                shift = other;
                end = endOfRun(rows, at, other);
            }
            if (end - at < MIN_LINES
                    || rows.subList(at, end).stream()
                                    .mapToInt(row -> row.whole().length())
                                    .sum()
                            < MIN_CHARACTERS) {
                text.add(rows.get(at++).whole());
                continue;
            }
            int first = rows.get(at).number();
            int last = rows.get(end - 1).number();
            text.add("[Lines " + first + "-" + last + " are as shown above"
                    + (shift == 0 ? "" : ", where they were " + (first + shift) + "-" + (last + shift)) + ".]");
            at = end;
        }
        return text.toString();
    }

    private int endOfRun(List<Row> rows, int from, int shift) {
        int end = from;
        while (end < rows.size()
                && rows.get(end).number() == rows.get(from).number() + end - from
                && isShown(rows.get(end), shift)) {
            end++;
        }
        return end;
    }

    private boolean isShown(Row row, int shift) {
        return row.number() > 0 && row.text().equals(linesOf(row.path()).get(row.number() + shift));
    }

    private Map<Integer, String> linesOf(String path) {
        return shown.computeIfAbsent(path, fresh -> new HashMap<>());
    }

    private static List<Row> rowsOfRead(CallResult read) {
        List<Row> rows = new ArrayList<>();
        String path = read.paths().get(0);
        for (String row : read.text().split("\n", -1)) {
            path = row.startsWith(FILE_HEADING) ? row.substring(FILE_HEADING.length()) : path;
            Matcher line = NUMBERED.matcher(row);
            rows.add(
                    line.matches()
                            ? new Row(row, path, Integer.parseInt(line.group(1)), line.group(2))
                            : new Row(row, path, 0, ""));
        }
        return rows;
    }

    private static List<Row> rowsOfSearch(String text) {
        List<Row> rows = new ArrayList<>();
        String path = "";
        int next = 1;
        int last = 0;
        for (String row : text.split("\n", -1)) {
            if (next <= last) {
                rows.add(new Row(row, path, next++, row));
                continue;
            }
            Matcher heading = SEARCH_HEADING.matcher(row);
            if (heading.matches()) {
                path = heading.group(1).isEmpty() ? path : heading.group(1);
                next = Integer.parseInt(heading.group(2));
                last = Integer.parseInt(heading.group(3));
            }
            rows.add(new Row(row, path, 0, ""));
        }
        return rows;
    }
}
