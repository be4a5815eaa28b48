package dev.tenon.apply.internal;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.stream.IntStream;

/** Words a question between merged texts, as numbered diffs of only the places where they differ. */
final class Choices {
    private static final int MAX_PLACES = 3;
    private static final int MAX_RUN_LENGTH = 3;
    private static final int MAX_LINE_LENGTH = 80;

    private Choices() {}

    /** A change to the file. Two choices that both have it do not differ there. */
    private record Change(int from, int to, List<String> added) {}

    static Refusal offer(String why, Lines file, List<MergedText> choices) {
        List<List<Change>> changes = choices.stream()
                .map(draft -> changes(file, Lines.of(draft.text())))
                .toList();
        StringBuilder message =
                new StringBuilder(why).append(" Send it again with unchanged lines on both sides of each change.");
        for (int number = 0; number < choices.size(); number++) {
            List<Change> own = changes.get(number).stream()
                    .filter(change -> choices.size() == 1 || !changes.stream().allMatch(all -> all.contains(change)))
                    .toList();
            message.append("\nChoice ").append(number + 1).append(own.isEmpty() ? ": no change at those lines" : ":");
            own.stream().limit(MAX_PLACES).forEach(change -> describe(change, file, message));
            if (own.size() > MAX_PLACES) {
                message.append("\n[").append(own.size() - MAX_PLACES).append(" more places]");
            }
        }
        return new Refusal(Refusal.Kind.AMBIGUOUS, message.toString(), choices);
    }

    /** Blank lines are left out, since they would cut a change into several. */
    private static List<Change> changes(Lines file, Lines text) {
        int[] filled = IntStream.rangeClosed(0, file.size())
                .filter(line -> line == file.size() || !file.get(line).isBlank())
                .toArray();
        List<String> lines = withoutBlanks(text);
        return LineDiff.between(withoutBlanks(file), lines).stream()
                .map(change -> new Change(
                        filled[change.oldFrom()],
                        filled[change.oldTo()],
                        lines.subList(change.newFrom(), change.newTo())))
                .toList();
    }

    private static List<String> withoutBlanks(List<String> lines) {
        return lines.stream().filter(line -> !line.isBlank()).toList();
    }

    private static void describe(Change change, Lines file, StringBuilder message) {
        int above = change.from() - 1;
        while (above >= 0 && file.get(above).isBlank()) {
            above--;
        }
        message.append(
                above < 0 ? "\n@@ at the start" : "\n@@ after line " + (above + 1) + ": " + shorten(file.get(above)));
        describe('-', file.subList(change.from(), change.to()), message);
        describe('+', change.added(), message);
    }

    private static void describe(char sign, List<String> all, StringBuilder message) {
        List<String> lines = withoutBlanks(all);
        for (int at = 0; at < lines.size(); at++) {
            if (lines.size() <= MAX_RUN_LENGTH || at == 0 || at == lines.size() - 1) {
                message.append('\n').append(sign).append(shorten(lines.get(at)));
            } else if (at == 1) {
                message.append('\n')
                        .append(sign)
                        .append('[')
                        .append(lines.size() - 2)
                        .append(" more lines]");
            }
        }
    }

    private static String shorten(String line) {
        return Refusal.shorten(line.strip(), MAX_LINE_LENGTH);
    }
}
