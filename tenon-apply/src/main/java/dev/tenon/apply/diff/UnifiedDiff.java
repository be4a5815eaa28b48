package dev.tenon.apply.diff;

import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;

/**
 * The difference between two texts, as {@code diff -u} shows it.
 *
 * @param text the diff, with LF line ends; empty if the texts are equal
 */
public record UnifiedDiff(String text, int added, int removed) {
    private static final int CONTEXT = 3;

    /** Compares two texts of a file. */
    public static UnifiedDiff of(String path, String before, String after) {
        List<String> olds = shown(before);
        List<String> news = shown(after);
        List<LineDiff.Change> changes = LineDiff.between(olds, news);
        StringBuilder text = new StringBuilder(changes.isEmpty() ? "" : "--- a/" + path + "\n+++ b/" + path + "\n");
        for (int from = 0, to = 1; from < changes.size(); from = to++) {
            while (to < changes.size()
                    && changes.get(to).oldFrom() - changes.get(to - 1).oldTo() <= 2 * CONTEXT) {
                to++;
            }
            appendHunk(text, changes.subList(from, to), olds, news);
        }
        return new UnifiedDiff(
                text.toString(),
                changes.stream()
                        .mapToInt(change -> change.newTo() - change.newFrom())
                        .sum(),
                changes.stream()
                        .mapToInt(change -> change.oldTo() - change.oldFrom())
                        .sum());
    }

    private static List<String> shown(String text) {
        Lines lines = Lines.of(text);
        List<String> shown = new ArrayList<>(lines);
        if (!lines.isEmpty() && lines.ending(lines.size() - 1).isEmpty()) {
            shown.set(lines.size() - 1, lines.get(lines.size() - 1) + "\n\\ No newline at end of file");
        }
        return shown;
    }

    private static void appendHunk(
            StringBuilder text, List<LineDiff.Change> changes, List<String> olds, List<String> news) {
        LineDiff.Change first = changes.get(0);
        LineDiff.Change last = changes.get(changes.size() - 1);
        int above = Math.min(CONTEXT, first.oldFrom());
        int below = Math.min(CONTEXT, olds.size() - last.oldTo());
        text.append("@@ -").append(range(first.oldFrom() - above, last.oldTo() + below));
        text.append(" +")
                .append(range(first.newFrom() - above, last.newTo() + below))
                .append(" @@\n");
        int done = first.oldFrom() - above;
        for (LineDiff.Change change : changes) {
            append(text, ' ', olds.subList(done, change.oldFrom()));
            append(text, '-', olds.subList(change.oldFrom(), change.oldTo()));
            append(text, '+', news.subList(change.newFrom(), change.newTo()));
            done = change.oldTo();
        }
        append(text, ' ', olds.subList(done, done + below));
    }

    private static String range(int from, int to) {
        return (from == to ? from : from + 1) + "," + (to - from);
    }

    private static void append(StringBuilder text, char sign, List<String> lines) {
        lines.forEach(line -> text.append(sign).append(line).append('\n'));
    }
}
