package dev.tenon.apply.internal.lattice;

import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.language.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A whole merged text.
 *
 * @param path the best path that spells it
 * @param score the logarithm of its odds; only differences between scores mean anything
 */
public record Candidate(List<Edge> path, double score) {

    public MergeInput input() {
        return path.get(0).input();
    }

    public Candidate plus(double more) {
        return new Candidate(path, score + more);
    }

    /** Returns the indexes of the lines that are not written again as they were. */
    public BitSet removedLines() {
        BitSet removed = new BitSet();
        for (Edge edge : path) {
            if (edge.kind() == Edge.Kind.REPLACE || edge.kind() == Edge.Kind.CHANGE) {
                removed.set(edge.index(), edge.indexEnd());
            } else if (edge.kind() == Edge.Kind.MATCH && input().snippet().removals(edge.row(), edge.rowEnd()) > 0) {
                IntStream.range(0, edge.rowCount())
                        .filter(at -> input().snippet().row(edge.row() + at).kind() == Row.Kind.REMOVED)
                        .forEach(at -> removed.set(edge.index() + at));
            }
        }
        return removed;
    }

    /**
     * Returns those of the removed lines that the edit does not enclose. On each side in its hunk, it takes a row that
     * repeats a line of its own to enclose one; below, the closer of a block that such a row opens does too.
     */
    public BitSet removedAtOpenEnds() {
        BitSet open = removedLines();
        int first = -1;
        for (Edge edge : path) {
            first = edge.kind() == Edge.Kind.MARKER ? -1 : first;
            for (int index = edge.index(); edge.kind() == Edge.Kind.MATCH && index < edge.indexEnd(); index++) {
                boolean unique = input().file().places(input().file().keyId(index)).length == 1;
                int opener = input().lines().opener(index);
                if (first >= 0 && (unique || (opener >= 0 && opener <= first))) {
                    open.clear(first, index);
                }
                first = first < 0 && unique ? index : first;
            }
        }
        return open;
    }

    /** Returns the indexes of the lines that stay without being shown. */
    public BitSet keptLines() {
        BitSet kept = new BitSet();
        path.stream().filter(Edge::keepsLines).forEach(edge -> kept.set(edge.index(), edge.indexEnd()));
        return kept;
    }

    /** Returns the rows that are written and repeat no line. */
    public IntStream newRows() {
        return path.stream()
                .filter(edge -> edge.kind() == Edge.Kind.REPLACE || edge.kind() == Edge.Kind.CHANGE)
                .flatMapToInt(edge -> IntStream.range(edge.row(), edge.rowEnd()));
    }

    /** Tells whether the result has a name in its code, outside the statement that declares it at an index. */
    public boolean uses(String name, int declaring, BitSet removed) {
        return input().snippet().rowsWith(name).length > 0
                || firstUse(name, declaring, removed).isPresent();
    }

    /** Returns the first line that stays and has a name in its code, in the block where a line declares that name. */
    public OptionalInt firstUse(String name, int declaring, BitSet removed) {
        Layout lines = input().lines();
        int block = lines.parent(declaring);
        return Arrays.stream(input().file().linesWith(name))
                .filter(index -> (index < declaring || index > lines.end(declaring))
                        && (block < 0 || (index > block && index <= lines.end(block)))
                        && !removed.get(index)
                        && lines.isCode(index)
                        && Names.occurs(name, lines.code(index)))
                .findFirst();
    }

    /** Returns this candidate without those of the lines in a range that it only keeps. */
    public Candidate without(int from, int to) {
        List<Edge> edges = new ArrayList<>();
        for (Edge edge : path) {
            int first = Math.max(from, edge.index());
            int last = Math.min(to, edge.indexEnd());
            if (edge.keepsLines() && first < last) {
                int row = edge.rowEnd();
                edges.add(Edge.of(edge.kind(), input(), edge.row(), row, edge.index(), first));
                edges.add(Edge.of(Edge.Kind.REPLACE, input(), row, row, first, last));
                edges.add(Edge.of(edge.kind(), input(), row, row, last, edge.indexEnd()));
            } else {
                edges.add(edge);
            }
        }
        return new Candidate(edges, score);
    }
}
