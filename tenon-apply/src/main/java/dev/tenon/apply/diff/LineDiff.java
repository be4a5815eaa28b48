package dev.tenon.apply.diff;

import com.github.difflib.algorithm.myers.MyersDiff;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the lines in which two texts differ, in time that stays near linear however much they do. */
public final class LineDiff {
    /** Myers' algorithm is quadratic in the differences, so it only gets stretches up to this many lines. */
    private static final int MAX_LENGTH_FOR_MYERS = 1000;

    /** Old lines and the new lines that take their place; each range includes its start and not its end. */
    public record Change(int oldFrom, int oldTo, int newFrom, int newTo) {}

    private final List<String> before;
    private final List<String> after;
    private final List<Change> changes = new ArrayList<>();

    private LineDiff(List<String> before, List<String> after) {
        this.before = before;
        this.after = after;
    }

    /** Returns the changes, in order. */
    public static List<Change> between(List<String> before, List<String> after) {
        LineDiff diff = new LineDiff(before, after);
        diff.compare(new Change(0, before.size(), 0, after.size()), true);
        return diff.changes;
    }

    private void compare(Change stretch, boolean maySplit) {
        Change rest = trim(stretch);
        int removed = rest.oldTo() - rest.oldFrom();
        int added = rest.newTo() - rest.newFrom();
        if (removed > 0 && added > 0 && removed + added <= MAX_LENGTH_FOR_MYERS) {
            new MyersDiff<String>()
                            .computeDiff(
                                    before.subList(rest.oldFrom(), rest.oldTo()),
                                    after.subList(rest.newFrom(), rest.newTo()),
                                    null)
                            .stream()
                            .sorted(Comparator.comparingInt(change -> change.startOriginal))
                            .forEach(change -> changes.add(new Change(
                                    rest.oldFrom() + change.startOriginal,
                                    rest.oldFrom() + change.endOriginal,
                                    rest.newFrom() + change.startRevised,
                                    rest.newFrom() + change.endRevised)));
        } else if (removed > 0 && added > 0 && maySplit) {
            splitAtUniqueLines(rest);
        } else if (removed + added > 0) {
            changes.add(rest);
        }
    }

    private Change trim(Change stretch) {
        int oldFrom = stretch.oldFrom();
        int newFrom = stretch.newFrom();
        int oldTo = stretch.oldTo();
        int newTo = stretch.newTo();
        while (oldFrom < oldTo && newFrom < newTo && before.get(oldFrom).equals(after.get(newFrom))) {
            oldFrom++;
            newFrom++;
        }
        while (oldFrom < oldTo && newFrom < newTo && before.get(oldTo - 1).equals(after.get(newTo - 1))) {
            oldTo--;
            newTo--;
        }
        return new Change(oldFrom, oldTo, newFrom, newTo);
    }

    /** Pairs up the longest ordered chain of lines that stand once in each text, and compares what lies between. */
    private void splitAtUniqueLines(Change stretch) {
        record Link(int oldLine, int newLine, @Nullable Link previous) {}
        Map<String, Integer> olds = uniqueLines(before, stretch.oldFrom(), stretch.oldTo());
        Map<String, Integer> news = uniqueLines(after, stretch.newFrom(), stretch.newTo());
        NavigableMap<Integer, Link> tails = new TreeMap<>();
        for (int line = stretch.newFrom(); line < stretch.newTo(); line++) {
            int old = olds.getOrDefault(after.get(line), -1);
            if (old >= 0 && news.getOrDefault(after.get(line), -1) >= 0) {
                Map.Entry<Integer, Link> shorter = tails.lowerEntry(old);
                tails.tailMap(old, false).pollFirstEntry();
                tails.put(old, new Link(old, line, shorter == null ? null : shorter.getValue()));
            }
        }
        Deque<Link> chain = new ArrayDeque<>(List.of(new Link(stretch.oldTo(), stretch.newTo(), null)));
        for (Link link = tails.isEmpty() ? null : tails.lastEntry().getValue(); link != null; link = link.previous()) {
            chain.push(link);
        }
        int oldFrom = stretch.oldFrom();
        int newFrom = stretch.newFrom();
        for (Link link : chain) {
            compare(new Change(oldFrom, link.oldLine(), newFrom, link.newLine()), false);
            oldFrom = link.oldLine() + 1;
            newFrom = link.newLine() + 1;
        }
    }

    /** Maps each text to its line, or to -1 if it has several. */
    private static Map<String, Integer> uniqueLines(List<String> lines, int from, int to) {
        Map<String, Integer> unique = new HashMap<>();
        for (int line = from; line < to; line++) {
            unique.merge(lines.get(line), line, (first, second) -> -1);
        }
        return unique;
    }
}
