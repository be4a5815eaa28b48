package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.align.measure.Likeness;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Lines that one hunk takes out and another hunk shows are being moved, so they say nothing of that hunk's place. */
final class MovedRows {
    private static final int NEARBY = 200;

    private MovedRows() {}

    /** Returns the rows that must not be anchored. */
    static Set<Integer> of(Snippet snippet, Likeness likeness) {
        record Removal(int hunk, int after, int before) {}
        NavigableMap<Integer, Removal> removals = new TreeMap<>();
        for (Snippet.Hunk hunk : snippet.hunks()) {
            int last = -1;
            for (int row = hunk.from(); row < hunk.to(); row++) {
                if (likeness.places(row).length == 1) {
                    int index = likeness.places(row)[0];
                    if (snippet.row(row).kind() == Row.Kind.REMOVED) {
                        removals.put(index - 1, new Removal(hunk.number(), index - 1, index + 1));
                    } else if (last >= 0 && isCut(snippet, likeness, last, row)) {
                        int after = likeness.places(last)[0];
                        removals.put(after, new Removal(hunk.number(), after, index));
                    }
                    last = row;
                }
            }
        }
        Set<Integer> moved = new HashSet<>();
        for (Snippet.Hunk hunk : snippet.hunks()) {
            List<Integer> inRemoval = new ArrayList<>();
            boolean placedElsewhere = false;
            for (int row = hunk.from(); row < hunk.to(); row++) {
                int[] places = likeness.places(row);
                Map.Entry<Integer, Removal> removal = places.length == 1 ? removals.lowerEntry(places[0]) : null;
                if (removal != null
                        && removal.getValue().hunk() != hunk.number()
                        && places[0] < removal.getValue().before()
                        && snippet.row(row).kind() == Row.Kind.PLAIN) {
                    inRemoval.add(row);
                } else {
                    placedElsewhere |= places.length == 1;
                }
            }
            moved.addAll(placedElsewhere ? inRemoval : List.of());
        }
        return moved;
    }

    /** Two rows with only unchanged rows between them, whose lines have more between them. */
    private static boolean isCut(Snippet snippet, Likeness likeness, int first, int second) {
        int from = likeness.places(first)[0];
        int to = likeness.places(second)[0];
        if (to - from <= second - first) {
            return false;
        }
        Snippet.Hunk hunk = snippet.hunkOf(first);
        boolean goesBack = IntStream.range(Math.max(hunk.from(), first - NEARBY), Math.min(hunk.to(), second + NEARBY))
                .filter(row -> likeness.places(row).length == 1 && (row < first || row > second))
                .anyMatch(row -> likeness.places(row)[0] > from && likeness.places(row)[0] < to);
        return !goesBack
                && (first == hunk.from() || likeness.isEqual(first - 1, from - 1))
                && (second + 1 == hunk.to() || likeness.isEqual(second + 1, to + 1))
                && IntStream.range(first, second)
                        .allMatch(row ->
                                likeness.isEqual(row, from + row - first) || likeness.isEqual(row, to + row - second));
    }
}
