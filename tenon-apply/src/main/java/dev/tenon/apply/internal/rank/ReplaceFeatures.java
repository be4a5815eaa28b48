package dev.tenon.apply.internal.rank;

import dev.tenon.apply.internal.align.LineSimilarity;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.words.Bag;
import dev.tenon.apply.internal.words.Names;
import java.util.Arrays;
import java.util.List;

/** The features of rows that are written in the place of lines, where either may be none. */
final class ReplaceFeatures {
    /** Of a longer range, only so many rows or lines at each end are compared one by one. */
    private static final int SAMPLE = 6;

    /** What an edge meets on one side. */
    private enum Side {
        CONTEXT,
        CHANGED_LINE,
        MARKER,
        END_OF_SNIPPET,
        NO_MARKER
    }

    private final MergeInput input;
    private final EditFeatures edit;
    private final RangeFeatures ranges;
    private final PositionFeatures position;
    private final Snippet snippet;
    private final IndexedFile file;
    private final LineSimilarity similarity;

    ReplaceFeatures(MergeInput input, EditFeatures edit, RangeFeatures ranges) {
        this.input = input;
        this.edit = edit;
        this.ranges = ranges;
        position = new PositionFeatures(input);
        snippet = input.snippet();
        file = input.file();
        similarity = input.similarity();
    }

    void describe(Edge edge, Features out) {
        boolean inHunk = edge.row() < snippet.size() && !snippet.row(edge.row()).isMarker();
        Snippet.Hunk hunk = snippet.hunkOf(inHunk ? edge.row() : edge.row() - 1);
        edit.describe(hunk, out);
        out.category("above", side(edge.anchoredAbove(), edge.row() - 1, edge.index() - 1));
        out.category("below", side(edge.anchoredBelow(), edge.rowEnd(), edge.indexEnd()));
        out.count("rows above in the hunk", edge.row() - hunk.from());
        out.count("rows below in the hunk", hunk.to() - edge.rowEnd());
        out.count("rows", edge.rowCount());
        out.count("lines", edge.lineCount());
        out.difference("more rows than lines", edge.rowCount() - edge.lineCount());
        rows(edge, out);
        ranges.describe(edge.index(), edge.indexEnd(), out);
        similarity(edge, out);
        position.describe(edge, hunk, out);
    }

    private void rows(Edge edge, Features out) {
        boolean any = edge.rowCount() > 0;
        int first = any ? edge.row() : -1;
        int last = any ? edge.rowEnd() - 1 : -1;
        Declarations declared = snippet.declarations();
        int head = any ? declared.afterLead(first, last) : -1;
        out.category("role of the first row", declared.role(first));
        out.category("role of the first code row", declared.role(head));
        out.category("role of the last row", declared.role(last));
        out.count("places of the first row", any ? similarity.places(first).length : -1);
        out.count("places of the last row", any ? similarity.places(last).length : -1);
        out.count("unique rows", edit.uniqueRows(edge.row(), edge.rowEnd()));
        out.share(
                "share of rows that are lines", any ? (double) edit.knownRows(first, last + 1) / edge.rowCount() : -1);
        out.flag("first row has a plus", any && snippet.row(first).kind() == Row.Kind.ADDED);
        out.flag("last row has a plus", any && snippet.row(last).kind() == Row.Kind.ADDED);
        out.flag("first row is in a new block", any && similarity.isInNewBlock(head));
        out.flag("last row is in a new block", any && similarity.isInNewBlock(last));
        out.share("first row's best similarity", any ? bestSimilarity(first) : -1);
        out.share("last row's best similarity", any ? bestSimilarity(last) : -1);
        out.difference("balance of the rows", snippet.balance(edge.row(), edge.rowEnd()));
        out.difference(
                "change of balance",
                snippet.balance(edge.row(), edge.rowEnd()) - file.balance(edge.index(), edge.indexEnd()));
        int doubled = 0;
        int redefined = 0;
        int fresh = 0;
        int placeholder = 0;
        for (int row = edge.row(), read = 0; row < edge.rowEnd() && read < 2 * SAMPLE; read++) {
            String name = declared.subject(row);
            int[] namesakes = name.isEmpty() ? new int[0] : file.linesDeclaring(name);
            boolean replaced = isAnyIn(namesakes, edge.index(), edge.indexEnd());
            redefined += replaced ? 1 : 0;
            doubled += !replaced && namesakes.length > 0 && declared.at(row).isPresent() ? 1 : 0;
            fresh += !name.isEmpty() && namesakes.length == 0 ? 1 : 0;
            placeholder = Math.max(placeholder, snippet.placeholderLevel(row));
            row = Math.max(row, input.rows().end(row)) + 1;
        }
        out.count("names that the lines have too", redefined);
        out.count("names that other lines declare", doubled);
        out.count("new names", fresh);
        out.count("how much a row reads like a placeholder", placeholder);
        out.flag("instruction has the first name", input.instruction().names(declared.subject(head)));
    }

    /** Compares the rows with the lines that go, and with those on each side that stay. */
    private void similarity(Edge edge, Features out) {
        boolean any = edge.rowCount() > 0;
        boolean both = any && edge.lineCount() > 0;
        int first = any ? edge.row() : -1;
        int last = any ? edge.rowEnd() - 1 : -1;
        int above = edge.index() - 1;
        int below = edge.indexEnd();
        out.share("first row like first line", both ? similarity.of(first, edge.index()) : -1);
        out.category("first row to first line", similarity.relation(both ? first : -1, edge.index()));
        out.share("ends of first row and line", both ? commonEnds(first, edge.index()) : -1);
        out.share("last row like last line", both ? similarity.of(last, below - 1) : -1);
        out.category("last row to last line", similarity.relation(both ? last : -1, below - 1));
        out.share("ends of last row and line", both ? commonEnds(last, below - 1) : -1);
        out.share("first row like line above", similarity.of(first, above));
        out.category("first row to line above", similarity.relation(first, above));
        out.share("last row like line below", similarity.of(last, below));
        out.category("last row to line below", similarity.relation(last, below));
        out.share("ends of last row and line below", commonEnds(last, below));
        out.share("ends of first row and line above", commonEnds(first, above));
        out.share("any row like line above", bestRow(edge, above));
        out.share("any row like line below", bestRow(edge, below));
        double least = both ? 1 : -1;
        double sum = 0;
        int read = 0;
        for (int index = edge.index(); both && index < below; index = next(index, edge.index(), below), read++) {
            double best = file.vocabulary().bag(index).hasWord() ? bestRow(edge, index) : 1;
            least = Math.min(least, best);
            sum += best;
        }
        out.share("least similarity of a line to any row", least);
        out.share("mean similarity of a line to any row", both ? sum / read : -1);
        Bag rows = similarity.rows(edge.row(), edge.rowEnd());
        out.share(
                "words of the lines in the rows",
                both ? similarity.lines(edge.index(), below).shareIn(rows) : -1);
        out.share("words of the rows in the lines", both ? rows.shareIn(similarity.lines(edge.index(), below)) : -1);
        out.share(
                "words of the first line in the rows",
                both ? file.vocabulary().bag(edge.index()).shareIn(rows) : -1);
        out.share(
                "words of the last line in the rows",
                both ? file.vocabulary().bag(below - 1).shareIn(rows) : -1);
        out.share(
                "words of the statement above in the rows",
                any && above >= 0
                        ? similarity.lines(input.lines().head(above), above + 1).shareIn(rows)
                        : -1);
        out.share(
                "words of the statement below in the rows",
                any && below < file.size()
                        ? similarity
                                .lines(below, Math.max(below, input.lines().end(below)) + 1)
                                .shareIn(rows)
                        : -1);
    }

    private Side side(boolean anchored, int row, int index) {
        if (anchored) {
            return similarity.isEqual(row, index) ? Side.CONTEXT : Side.CHANGED_LINE;
        }
        if (row < 0 || row == snippet.size()) {
            return Side.END_OF_SNIPPET;
        }
        return snippet.row(row).isMarker() ? Side.MARKER : Side.NO_MARKER;
    }

    private double bestSimilarity(int row) {
        List<Integer> similar = similarity.mostSimilar(row);
        return similar.isEmpty() ? 0 : similarity.resemblance(row, similar.get(0));
    }

    private double bestRow(Edge edge, int index) {
        double best = -1;
        for (int row = edge.row(); row < edge.rowEnd(); row = next(row, edge.row(), edge.rowEnd())) {
            best = Math.max(best, similarity.of(row, index));
        }
        return best;
    }

    private double commonEnds(int row, int index) {
        return row < 0 || index < 0 || index >= file.size()
                ? -1
                : Names.shareOfCommonEnds(
                        snippet.text(row).strip(), file.text(index).strip());
    }

    private static int next(int at, int from, int to) {
        return at + 1 == from + SAMPLE ? Math.max(at + 1, to - SAMPLE) : at + 1;
    }

    private static boolean isAnyIn(int[] sorted, int from, int to) {
        int found = Arrays.binarySearch(sorted, from);
        int next = found >= 0 ? found : -found - 1;
        return next < sorted.length && sorted[next] < to;
    }
}
