package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the seeds of one hunk. Rare lines are found anywhere, and common ones such as a brace only where something else
 * points. That keeps a merge linear in the size of the file.
 */
final class SeedFinder {
    /** A line with at most this many equals is worth trying at each of them. */
    private static final int RARE = 8;

    /** So many rows at each end of a hunk are most likely to show its place. */
    static final int EDGE = 3;

    private static final int MAX_PLACES_COMPARED = 3000;
    private static final int MAX_CHANGED_ROWS = 12;
    private static final int MAX_WINDOW_LENGTH = 120;

    private final MergeInput input;
    private final Snippet.Hunk hunk;
    private final LineSimilarity similarity;
    private final int shownType;
    private final Set<Seed> seeds = new LinkedHashSet<>();

    SeedFinder(MergeInput input, Snippet.Hunk hunk) {
        this.input = input;
        this.hunk = hunk;
        similarity = input.similarity();
        shownType = similarity.typeShownAbove(hunk.from());
    }

    /** Returns the seeds that the hunk's rows give by themselves. */
    List<Seed> global() {
        int sought = 0;
        long unique = IntStream.range(hunk.from(), hunk.to())
                .filter(row -> similarity.places(row).length == 1)
                .count();
        for (int row = hunk.from(); row < hunk.to(); row++) {
            if (!input.snippet().row(row).canMatch()) {
                continue;
            }
            int[] places = similarity.places(row);
            if (places.length <= RARE) {
                addRuns(row, Arrays.stream(places));
            } else if (isAtEdge(row)) {
                addLongestRuns(row, places);
            }
            boolean outermost = row == hunk.from() || row == hunk.to() - 1;
            boolean worthSeeking = isAtEdge(row)
                    || input.snippet().declarations().defines(row)
                    || input.snippet().row(row).kind() == Row.Kind.REMOVED
                    || (unique < 2 && sought++ < MAX_CHANGED_ROWS);
            if (places.length == 0 ? worthSeeking : outermost && unique < 2) {
                addChanged(row, similarity.mostSimilar(row));
            }
            if (isAtEdge(row)) {
                addInShownBlock(row);
            }
        }
        if (hunk.to() == input.snippet().size()
                && similarity.isEqual(hunk.to() - 1, input.file().size() - 1)) {
            seeds.add(run(hunk.to() - 1, input.file().size() - 1));
        }
        return inShownType();
    }

    /** Returns the likely seeds, with those that the hunk's outer rows give near them and between two lines. */
    List<Seed> around(List<Seed> likely, int from, int to) {
        seeds.clear();
        seeds.addAll(likely);
        for (Seed seed : likely) {
            int above = seed.row() - hunk.from();
            int below = hunk.to() - seed.rowEnd();
            if (!seed.equal() && likely.size() > RARE) {
                continue;
            }
            // Context at one end of a hunk always looks for that of the other end close by, as after a plain insertion.
            boolean first = below == 0
                    || likely.stream().noneMatch(other -> other.row() == hunk.from() && other.precedes(seed));
            boolean last = above == 0
                    || likely.stream().noneMatch(other -> other.rowEnd() == hunk.to() && seed.precedes(other));
            for (int away = 0; away < EDGE; away++) {
                if (first && away < above) {
                    addNear(hunk.from() + away, seed.index() - 1, -1, 2 * above + 12);
                }
                if (last && away < below) {
                    addNear(hunk.to() - 1 - away, seed.indexEnd(), 1, 2 * below + 12);
                }
            }
            if (last && below > 0) {
                addClosers(seed);
            }
        }
        if (likely.stream().noneMatch(seed -> seed.length() > 1)) {
            for (int row : new int[] {hunk.from(), hunk.to() - 1}) {
                addNear(row, from, 1, to - from);
                addNear(row, to - 1, -1, to - from);
            }
        }
        return inShownType();
    }

    /** Types often have members that read alike, and those of another type are not the ones that are meant. */
    private List<Seed> inShownType() {
        return seeds.stream()
                .filter(seed -> shownType < 0
                        || seed.row() > input.rows().end(input.rows().head(similarity.outerRow(hunk.from())))
                        || input.rows().isCloser(seed.row())
                        || (seed.index() > shownType
                                && seed.index() <= input.lines().end(shownType)))
                .toList();
    }

    private boolean isAtEdge(int row) {
        return row < hunk.from() + EDGE || row >= hunk.to() - EDGE;
    }

    private void addRuns(int row, IntStream places) {
        // A run that the row above has already given is not measured again.
        places.filter(index -> !continues(row, index) || similarity.places(row - 1).length > RARE)
                .forEach(index -> seeds.add(run(row, index)));
    }

    private void addLongestRuns(int row, int[] places) {
        Arrays.stream(places)
                .limit(MAX_PLACES_COMPARED)
                .filter(index -> continues(row, index) || continues(row + 1, index + 1) || hunk.to() == hunk.from() + 1)
                .mapToObj(index -> run(row, index))
                .sorted(Comparator.comparingInt(
                        seed -> -2 * seed.length() + (input.shift(seed.row(), seed.index()) == 0 ? 0 : 1)))
                .limit(RARE)
                .forEach(seeds::add);
    }

    /** The block that the snippet shows around a row tells where in the file to look for it. */
    private void addInShownBlock(int row) {
        int outer = similarity.outerRow(row);
        if (outer < 0 || outer >= hunk.from()) {
            return;
        }
        int head = input.rows().head(outer);
        int[] places = similarity.places(head);
        IntStream openers = places.length > 0
                ? Arrays.stream(places).limit(RARE)
                : similarity.mostSimilar(head).stream().limit(2).mapToInt(index -> index);
        openers.forEach(opener -> {
            int end = input.lines().end(opener);
            addNear(row, opener + 1, 1, end - opener);
            addNear(row, end, -1, end - opener);
        });
    }

    /** The closers at the end of a hunk may be those of the blocks that a seed is in or opens, however far away. */
    private void addClosers(Seed seed) {
        for (int index = seed.indexEnd() - 1; index >= 0; index = input.lines().parent(index)) {
            int end = input.lines().end(index);
            for (int row = Math.max(seed.rowEnd(), hunk.to() - EDGE); row < hunk.to(); row++) {
                if (end >= seed.indexEnd() && similarity.isEqual(row, end)) {
                    seeds.add(run(row, end));
                }
            }
        }
    }

    /** Adds the nearest equal lines and the most similar ones, going up or down from an index. */
    private void addNear(int row, int start, int direction, int distance) {
        if (!input.snippet().row(row).canMatch()) {
            return;
        }
        int[] window = IntStream.range(0, Math.min(distance, MAX_WINDOW_LENGTH))
                .map(step -> start + direction * step)
                .filter(index -> index >= 0 && index < input.file().size())
                .toArray();
        int[] equal = Arrays.stream(window)
                .filter(index -> similarity.isEqual(row, index))
                .toArray();
        IntStream.concat(
                        Arrays.stream(equal).limit(2),
                        Arrays.stream(equal)
                                .filter(index -> input.shift(row, index) == 0)
                                .limit(2))
                .forEach(index -> seeds.add(run(row, index)));
        addChanged(row, similarity.mostSimilar(row, Arrays.stream(window), 2));
    }

    private void addChanged(int row, List<Integer> indexes) {
        indexes.forEach(index -> seeds.add(new Seed(row, index, 1, false)));
    }

    private Seed run(int row, int index) {
        int above = 0;
        while (continues(row - above, index - above)) {
            above++;
        }
        int below = 1;
        while (continues(row + below, index + below)) {
            below++;
        }
        return new Seed(row - above, index - above, above + below, true);
    }

    /** Tells whether a row and the one above it are two lines in a row, indented alike but for a column or two. */
    private boolean continues(int row, int index) {
        return row > hunk.from()
                && row < hunk.to()
                && similarity.isEqual(row, index)
                && similarity.isEqual(row - 1, index - 1)
                && (Math.abs(input.shift(row, index) - input.shift(row - 1, index - 1)) < 2
                        || input.snippet().hasSigns(hunk));
    }
}
