package dev.tenon.apply.internal.render;

import dev.tenon.apply.internal.align.LineSimilarity;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Layout;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Which row of a candidate is which line of the file, changed or not. */
final class Anchors {
    private static final double MIN_RESEMBLANCE = 0.5;
    private static final int LOOKAHEAD = 8;

    final Snippet snippet;
    final IndexedFile file;
    final Layout rows;
    final Layout lines;

    private final int[] indexOfRow;
    private final Map<Integer, Integer> rowOfIndex = new HashMap<>();

    Anchors(Candidate candidate) {
        MergeInput input = candidate.input();
        snippet = input.snippet();
        file = input.file();
        rows = input.rows();
        lines = input.lines();
        indexOfRow = new int[snippet.size()];
        Arrays.fill(indexOfRow, -1);
        for (Edge edge : candidate.path()) {
            if (edge.isAnchor()) {
                IntStream.range(0, edge.rowCount()).forEach(at -> add(edge.row() + at, edge.index() + at));
            } else if (edge.kind() == Edge.Kind.REPLACE) {
                pair(edge);
            }
        }
    }

    /** Returns the index that a row is anchored at, or -1. */
    int indexOf(int row) {
        return row < 0 || row >= indexOfRow.length ? -1 : indexOfRow[row];
    }

    /** Returns the row that is anchored at an index, or -1. */
    int rowOf(int index) {
        return rowOfIndex.getOrDefault(index, -1);
    }

    /** Tells whether a row is anchored at a line that it repeats word for word. */
    boolean repeats(int row) {
        return indexOf(row) >= 0
                && snippet.row(row).kind() == Row.Kind.PLAIN
                && snippet.text(row).strip().equals(file.text(indexOf(row)).strip());
    }

    /** A line that is written again as it was, indentation and all, keeps its bytes. */
    private void pair(Edge edge) {
        LineSimilarity similarity = edge.input().similarity();
        for (int row = edge.row(), next = edge.index(); row < edge.rowEnd(); row++) {
            for (int index = next; index < Math.min(edge.indexEnd(), next + LOOKAHEAD); index++) {
                if (snippet.row(row).canMatch()
                        && (edge.input().shift(row, index) == edge.shift()
                                || (row == snippet.hunkOf(row).from() && similarity.isEqual(row, index)))
                        && similarity.resemblance(row, index) >= MIN_RESEMBLANCE) {
                    add(row, index);
                    next = index + 1;
                    break;
                }
            }
        }
    }

    private void add(int row, int index) {
        indexOfRow[row] = index;
        rowOfIndex.put(index, row);
    }
}
