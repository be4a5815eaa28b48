package dev.tenon.apply.internal;

import dev.tenon.apply.internal.align.Alignment;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words the refusal of an edit that has two readings, so that the next attempt has only one. */
final class Ambiguity {
    private Ambiguity() {}

    static Refusal between(Alignment best, Alignment rival, Listing file) {
        Snippet snippet = best.snippet();
        if (!snippet.equals(rival.snippet())) {
            return ambiguous(
                    "The hunks fit the file in more than one order. Send them in the order of the file, each with two or three unchanged lines around it.");
        }
        Map<Integer, Integer> first = indexes(best);
        Map<Integer, Integer> second = indexes(rival);
        List<Integer> disputed = IntStream.range(0, snippet.size())
                .filter(row -> !Objects.equals(first.get(row), second.get(row)))
                .boxed()
                .toList();
        int row = disputed.stream()
                .filter(at -> first.containsKey(at) && second.containsKey(at))
                .findFirst()
                .orElse(disputed.get(0));
        String what = "In " + snippet.describe(snippet.hunkOf(row)) + ", " + Refusal.quote(snippet.text(row));
        List<Integer> lines = Stream.of(first, second)
                .map(indexes -> indexes.get(row))
                .filter(Objects::nonNull)
                .map(file::line)
                .sorted()
                .toList();
        if (lines.size() == 2) {
            return ambiguous(
                    what + " fits " + Refusal.lines(lines)
                            + " equally well. Add unchanged lines that stand next to only one of them, such as the first line of the enclosing function.");
        }
        return ambiguous(what + " could be a new line, or take the place of " + Refusal.lines(lines) + " ("
                + Refusal.quote(file.lines().get(lines.get(0)))
                + "). Add the unchanged lines directly above and below it.");
    }

    private static Map<Integer, Integer> indexes(Alignment alignment) {
        return alignment.anchors().stream().collect(Collectors.toMap(Alignment.Anchor::row, Alignment.Anchor::index));
    }

    private static Refusal ambiguous(String message) {
        return new Refusal(Refusal.Kind.AMBIGUOUS, message);
    }
}
