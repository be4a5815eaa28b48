package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.align.measure.Likeness;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds, for each row, the few lines that it might be. Rare lines are found anywhere; common ones such as a brace only
 * near a rare one. That keeps alignment linear in the size of the file.
 */
final class Candidates {
    /** A line with at most this many equals is worth trying at each of them. */
    private static final int RARE = 10;

    /** Changed lines are sought through the whole file only this near to a hunk's edge or far from any rare line. */
    private static final int EDGE = 4;

    private static final int MOST_SOUGHT_PER_HUNK = 24;
    private static final int MOST_ALIKE = 5;
    private static final double LEAST_SHARE = 0.4;
    private static final int LONGEST_RUN_COUNTED = 8;

    /** How many lines next to a candidate are tried as the changed neighbour of its row. */
    private static final int NEIGHBOURHOOD = 4;

    private static final int MOST_PER_ROW = 40;

    /** The most lines that one merge compares in searches through the whole file. */
    private static final long MOST_COMPARISONS = 200_000_000;

    private final Snippet snippet;
    private final Listing file;
    private final Likeness likeness;
    private final List<Set<Integer>> found = new ArrayList<>();
    private long comparisons;

    Candidates(Snippet snippet, Listing file, Likeness likeness) {
        this.snippet = snippet;
        this.file = file;
        this.likeness = likeness;
        snippet.rows().forEach(row -> found.add(new LinkedHashSet<>()));
        snippet.hunks().forEach(this::seed);
        spreadBackwards();
    }

    /** Returns the lines that a row might be, wherever the rows above it are. */
    Set<Integer> of(int row) {
        return found.get(row);
    }

    /** Adds the lines that a row might be if the last row before it is at an index. */
    void addAfter(int row, int index, Set<Integer> into) {
        int[] places = likeness.places(row);
        int next = insertionPoint(places, index + 1);
        for (int at = next; at < Math.min(places.length, next + 3); at++) {
            into.add(places[at]);
        }
        addAlike(row, index + 1, index + 1 + NEIGHBOURHOOD, into);
    }

    private void seed(Snippet.Hunk hunk) {
        boolean pinned = IntStream.range(hunk.from(), hunk.to())
                        .filter(row -> likeness.places(row).length == 1)
                        .count()
                > 2;
        int[] landmarks = landmarks(hunk);
        int sought = 0;
        for (int row = hunk.from(); row < hunk.to(); row++) {
            int[] places = likeness.places(row);
            boolean atEdge = row < hunk.from() + EDGE || row >= hunk.to() - EDGE;
            if (places.length <= RARE) {
                Arrays.stream(places).forEach(found.get(row)::add);
            } else if (atEdge && afford(places.length * 4L)) {
                addBestRuns(row, places, landmarks);
            }
            boolean changed = places.length == 0 && snippet.row(row).canMatch();
            boolean worthSeeking = atEdge
                    || (!pinned && sought < MOST_SOUGHT_PER_HUNK)
                    || snippet.declarations().defines(row);
            if (changed && worthSeeking && afford(file.size())) {
                addMostAlike(row);
                sought++;
            }
        }
    }

    private boolean afford(long lines) {
        comparisons += lines;
        return comparisons <= MOST_COMPARISONS;
    }

    /** Returns the places of the rare rows nearest to a hunk's edges, inside it and beyond it. */
    private int[] landmarks(Snippet.Hunk hunk) {
        return Stream.of(
                        IntStream.range(hunk.from(), snippet.size()),
                        IntStream.iterate(hunk.to() - 1, row -> row >= 0, row -> row - 1))
                .flatMapToInt(rows ->
                        rows.filter(row -> likeness.places(row).length == 1).limit(EDGE))
                .map(row -> likeness.places(row)[0])
                .toArray();
    }

    /** Of a common line's places, takes those where most of its neighbours are equal too, and those near a landmark. */
    private void addBestRuns(int row, int[] places, int[] landmarks) {
        Best best = new Best(RARE);
        int[] runs = new int[places.length];
        for (int at = 0; at < places.length; at++) {
            runs[at] = 2 * (run(row, places[at], -1) + run(row, places[at], 1))
                    + (snippet.layout().indent(row) == file.layout().indent(places[at]) ? 1 : 0);
            best.offer(places[at], runs[at]);
        }
        int longest = Arrays.stream(runs).max().orElseThrow();
        int[] tied = IntStream.range(0, places.length)
                .filter(at -> runs[at] == longest)
                .map(at -> places[at])
                .toArray();
        for (int landmark : landmarks) {
            for (int[] among : List.of(tied, places)) {
                int next = insertionPoint(among, landmark);
                IntStream.range(Math.max(0, next - 1), Math.min(among.length, next + 1))
                        .forEach(at -> found.get(row).add(among[at]));
            }
        }
        found.get(row).addAll(best.indexes());
    }

    private int run(int row, int index, int direction) {
        int length = 0;
        while (length < LONGEST_RUN_COUNTED
                && likeness.isEqual(row + direction * (length + 1), index + direction * (length + 1))) {
            length++;
        }
        return length;
    }

    private void addMostAlike(int row) {
        Best best = new Best(MOST_ALIKE);
        for (int index = 0; index < file.size(); index++) {
            double share = likeness.share(row, index);
            if (share > 0 && likeness.hasSameSubject(row, index)) {
                best.offer(index, 1 + share);
            } else if (share >= LEAST_SHARE) {
                best.offer(index, share);
            }
        }
        found.get(row).addAll(best.indexes());
    }

    /** Alignment runs forwards, so what lies above a candidate has to be found beforehand. */
    private void spreadBackwards() {
        List<Integer> below = List.of(file.size());
        for (int row = snippet.size() - 1; row >= 0; row--) {
            if (!snippet.row(row).canMatch()) {
                continue;
            }
            Set<Integer> own = found.get(row);
            int[] places = likeness.places(row);
            boolean pinned = places.length == 1;
            for (int index : below) {
                int before = insertionPoint(places, index);
                for (int at = before - 1; at >= Math.max(0, before - 2) && own.size() < MOST_PER_ROW; at--) {
                    own.add(places[at]);
                }
                if (own.size() < MOST_PER_ROW && !(pinned && likeness.isEqual(row, index - 1))) {
                    addAlike(row, index - NEIGHBOURHOOD, index, own);
                }
            }
            addParents(row);
            if (places.length > 0 && !own.isEmpty()) {
                below = own.stream().limit(RARE + 2).toList();
            }
        }
    }

    /** The line that opens a block can be rewritten beyond any likeness, and still be known by its body. */
    private void addParents(int row) {
        int parent = snippet.layout().parent(row);
        if (parent >= 0 && snippet.row(parent).canMatch() && likeness.places(row).length == 1) {
            int index = file.layout().parent(likeness.places(row)[0]);
            if (index >= 0 && found.get(parent).size() < MOST_PER_ROW) {
                found.get(parent).add(index);
            }
        }
    }

    private void addAlike(int row, int from, int to, Set<Integer> into) {
        for (int index = Math.max(0, from); index < Math.min(to, file.size()); index++) {
            double share = likeness.share(row, index);
            boolean nestsAlike = snippet.layout().balance(row) != 0
                    && snippet.layout().balance(row) == file.layout().balance(index)
                    && snippet.layout().indent(row) == file.layout().indent(index);
            if (share >= LEAST_SHARE || nestsAlike || (share > 0 && likeness.hasSameSubject(row, index))) {
                into.add(index);
            }
        }
    }

    private static int insertionPoint(int[] sorted, int value) {
        int at = Arrays.binarySearch(sorted, value);
        return at >= 0 ? at : -at - 1;
    }

    /** Keeps the indexes with the highest values; among equals, the first ones. */
    private static final class Best {
        private record Entry(int index, double value) {}

        private final int limit;
        private final List<Entry> entries = new ArrayList<>();

        Best(int limit) {
            this.limit = limit;
        }

        void offer(int index, double value) {
            int at = entries.size();
            while (at > 0 && entries.get(at - 1).value() < value) {
                at--;
            }
            if (at < limit) {
                entries.add(at, new Entry(index, value));
                entries.subList(Math.min(limit, entries.size()), entries.size()).clear();
            }
        }

        List<Integer> indexes() {
            return entries.stream().map(Entry::index).toList();
        }
    }
}
