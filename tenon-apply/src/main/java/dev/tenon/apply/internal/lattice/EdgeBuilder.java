package dev.tenon.apply.internal.lattice;

import dev.tenon.apply.internal.align.Aligner;
import dev.tenon.apply.internal.align.HunkChains;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.align.Seed;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns the chains of each hunk into edges, with a branch for each way to treat the lines between and around them. */
final class EdgeBuilder {
    private static final int MAX_TRIMMED = 3;
    private static final int MAX_SPLITS = 5;

    private final MergeInput input;
    private final Snippet snippet;
    private final ReplacementRanges extents;
    private final List<Edge> edges = new ArrayList<>();
    private final Set<List<Long>> known = new HashSet<>();

    /** For each seed, the numbers of its rows after which an anchor may start, and those after which one may end. */
    private final Map<Seed, BitSet> starts = new LinkedHashMap<>();

    private final Map<Seed, BitSet> ends = new HashMap<>();

    /** A place where kept lines start or end. */
    private record Point(int row, int index) {}

    EdgeBuilder(MergeInput input) {
        this.input = input;
        snippet = input.snippet();
        extents = new ReplacementRanges(input);
    }

    List<Edge> build() {
        Set<Point> exits = Set.of(new Point(0, 0));
        for (HunkChains chains : Aligner.align(input)) {
            Set<Point> entries = new LinkedHashSet<>();
            Set<Point> nextExits = new LinkedHashSet<>();
            addHunk(chains, entries, nextExits);
            keepBetween(exits, entries);
            exits = nextExits;
        }
        keepBetween(exits, Set.of(new Point(snippet.size(), input.file().size())));
        starts.forEach(this::addAnchors);
        return edges;
    }

    private void addHunk(HunkChains chains, Set<Point> entries, Set<Point> exits) {
        Snippet.Hunk hunk = chains.hunk();
        // Where the snippet has no marker at an end, its comment there may be one in other words.
        boolean first = hunk.from() == 0 && hunk.to() > 1 && mayBePlaceholder(0);
        boolean last = hunk.to() == snippet.size() && hunk.to() - 1 > hunk.from() && mayBePlaceholder(hunk.to() - 1);
        for (int from = hunk.from(); from <= hunk.from() + (first ? 1 : 0); from++) {
            for (Seed seed : chains.firsts()) {
                enter(from, seed, entries, true);
            }
        }
        for (int to = hunk.to(); to >= hunk.to() - (last ? 1 : 0); to--) {
            for (Seed seed : chains.lasts()) {
                leave(seed, to, exits, true);
            }
        }
        chains.steps().forEach(step -> link(step.from(), step.to()));
        for (InsertionPoints.Slot slot : new InsertionPoints(input, chains).find()) {
            insert(hunk.from(), hunk.to(), slot.index(), slot.shift());
            entries.add(new Point(hunk.from(), slot.index()));
            exits.add(new Point(hunk.to(), slot.index()));
        }
    }

    /** Adds the ways from kept lines over the new rows from {@code from} on to a seed. */
    private void enter(int from, Seed seed, Set<Point> entries, boolean afterMarker) {
        boolean mayBeNew = true;
        for (int trim = 0; trim < seed.length() && from <= seed.row(); trim++) {
            int row = seed.row() + trim;
            int index = seed.index() + trim;
            mayBeNew &= trim == 0 || mayBeNew(row - 1, trim, from < seed.row());
            if (!mayBeNew && !(from < seed.row() && extents.followsBlock(row, from))) {
                continue;
            }
            mark(starts, seed, trim);
            int shift = input.shift(row, index);
            for (int start : extents.above(from, row, index)) {
                replace(from, row, start, index, false, true, shift);
                entries.add(new Point(from, start));
            }
            int lead = input.file().leadingCommentStart(index);
            if (afterMarker && from < row && lead < index) {
                // New rows go above the comment of the line that they precede.
                insert(from, row, lead, shift);
                add(Edge.of(Edge.Kind.OMISSION, input, row, row, lead, index));
                replace(row, row, index, index, false, true, shift);
                entries.add(new Point(from, lead));
            }
        }
    }

    /** Adds the ways from a seed over the new rows up to {@code to} to kept lines. */
    private void leave(Seed seed, int to, Set<Point> exits, boolean beforeMarker) {
        boolean mayBeNew = true;
        for (int trim = 0; trim < seed.length() && seed.rowEnd() <= to; trim++) {
            int row = seed.rowEnd() - trim;
            int index = seed.indexEnd() - trim;
            mayBeNew &= trim == 0 || mayBeNew(row, trim, seed.rowEnd() < to);
            if (!mayBeNew && !(seed.rowEnd() < to && extents.startsBlockAround(row, seed.rowEnd()))) {
                continue;
            }
            mark(ends, seed, seed.length() - trim);
            int shift = input.shift(row - 1, index - 1);
            for (int end : extents.below(row, to, index)) {
                replace(row, to, index, end, true, false, shift);
                exits.add(new Point(to, end));
            }
            int blockEnd =
                    row < to ? extents.endOfDeeperLines(index, input.rows().indent(row) + shift) : index;
            if (beforeMarker && blockEnd > index) {
                // New rows go after the rest of a block that they are not in.
                replace(row, row, index, index, true, false, shift);
                add(Edge.of(Edge.Kind.OMISSION, input, row, row, index, blockEnd));
                insert(row, to, blockEnd, shift);
                exits.add(new Point(to, blockEnd));
            }
        }
    }

    /** The outer rows of a run may equal their lines by chance, if they are common and new rows are next to them. */
    private boolean mayBeNew(int row, int trim, boolean besideNewRows) {
        boolean common = input.similarity().places(row).length > 1
                || !input.similarity().bag(row).hasWord()
                || snippet.declarations().role(row).isLead();
        return snippet.row(row).kind() == Row.Kind.PLAIN && common && trim <= (besideNewRows ? MAX_TRIMMED : 1);
    }

    /** Adds the ways from one seed to the next: the lines between them go, or some of them stay. */
    private void link(Seed first, Seed second) {
        int overlap = first.overlap(second);
        int row = second.row() + overlap;
        int index = second.index() + overlap;
        mark(ends, first, first.length());
        mark(starts, second, overlap);
        replace(
                first.rowEnd(),
                row,
                first.indexEnd(),
                index,
                true,
                true,
                input.shift(first.rowEnd() - 1, first.indexEnd() - 1));
        if (index == first.indexEnd()) {
            return;
        }
        // Where the seeds overlap, the kept lines may lie before or after the rows that both have.
        for (int back : overlap > 0 && overlap < first.length() ? new int[] {0, overlap} : new int[] {0}) {
            Seed above = new Seed(first.row(), first.index(), first.length() - back, first.equal());
            Seed below = new Seed(row - back, index - back, second.rowEnd() - row + back, second.equal());
            mark(ends, first, above.length());
            mark(starts, second, overlap - back);
            omit(above, below);
        }
    }

    private void omit(Seed above, Seed below) {
        int rows = below.row() - above.rowEnd();
        int lines = below.index() - above.indexEnd();
        Set<Integer> splits = new LinkedHashSet<>(List.of(above.rowEnd(), below.row()));
        boolean partly = lines > 2 && lines > rows / 2;
        for (int row = above.rowEnd() + 1; partly && row < below.row() && splits.size() < MAX_SPLITS; row++) {
            if (extents.startsDefinition(row) || snippet.leadingCommentStart(below.row()) == row) {
                splits.add(row);
            }
        }
        splits.forEach(row -> omit(above, row, row, below, partly));
        IntStream.range(above.rowEnd(), below.row())
                .filter(this::mayBePlaceholder)
                .limit(MAX_SPLITS)
                .forEach(row -> omit(above, row, row + 1, below, true));
    }

    private void omit(Seed above, int row, int rowEnd, Seed below, boolean partly) {
        int from = above.indexEnd();
        int to = below.index();
        List<Integer> firsts = partly ? extents.belowUpTo(above.rowEnd(), row, from, to) : List.of(from);
        List<Integer> lasts = partly ? extents.aboveDownTo(rowEnd, below.row(), to, from) : List.of(to);
        int shift = input.shift(above.rowEnd() - 1, from - 1);
        firsts.forEach(first -> replace(above.rowEnd(), row, from, first, true, false, shift));
        lasts.forEach(last -> replace(rowEnd, below.row(), last, to, false, true, input.shift(below.row(), to)));
        for (int first : firsts) {
            for (int last : lasts) {
                if (first < last && !input.file().hasConflictMarker(first, last)) {
                    add(Edge.of(Edge.Kind.OMISSION, input, row, rowEnd, first, last));
                }
            }
        }
    }

    private boolean mayBePlaceholder(int row) {
        return snippet.row(row).kind() == Row.Kind.PLAIN
                && input.similarity().places(row).length == 0
                && snippet.placeholderLevel(row) > 0;
    }

    private void keepBetween(Set<Point> exits, Set<Point> entries) {
        for (Point exit : exits) {
            for (Point entry : entries) {
                if (exit.index() <= entry.index()) {
                    boolean marked = snippet.markers(exit.row(), entry.row()) > 0;
                    Edge.Kind kind = marked ? Edge.Kind.MARKER : Edge.Kind.OMISSION;
                    edges.add(Edge.of(kind, input, exit.row(), entry.row(), exit.index(), entry.index()));
                }
            }
        }
    }

    private void addAnchors(Seed seed, BitSet offsets) {
        Edge.Kind kind = seed.equal() ? Edge.Kind.MATCH : Edge.Kind.CHANGE;
        offsets.stream()
                .forEach(from -> ends.getOrDefault(seed, new BitSet()).stream()
                        .filter(to -> to > from)
                        .forEach(to -> add(Edge.of(
                                kind,
                                input,
                                seed.row() + from,
                                seed.row() + to,
                                seed.index() + from,
                                seed.index() + to))));
    }

    private void insert(int row, int rowEnd, int index, int shift) {
        replace(row, rowEnd, index, index, false, false, shift);
    }

    /** A row with a minus sign must be anchored, so no edge writes it. */
    private void replace(int row, int rowEnd, int index, int indexEnd, boolean above, boolean below, int shift) {
        if (snippet.removals(row, rowEnd) == 0) {
            add(new Edge(Edge.Kind.REPLACE, input, row, rowEnd, index, indexEnd, above, below, shift));
        }
    }

    private void add(Edge edge) {
        if (known.add(List.of(Node.before(edge), Node.after(edge)))) {
            edges.add(edge);
        }
    }

    private static void mark(Map<Seed, BitSet> offsets, Seed seed, int offset) {
        offsets.computeIfAbsent(seed, key -> new BitSet()).set(offset);
    }
}
