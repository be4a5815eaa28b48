package dev.tenon.apply.internal.rank;

import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.words.Bag;
import dev.tenon.source.language.Layout;
import dev.tenon.source.text.Indent;

/** The features of lines that stay, under a marker or without one. */
final class KeepFeatures {
    private final MergeInput input;
    private final EditFeatures edit;
    private final RangeFeatures ranges;
    private final Snippet snippet;
    private final IndexedFile file;
    private final Layout lines;

    /** For each line, the next one of code that is indented less. */
    private final int[] nextShallower;

    KeepFeatures(MergeInput input, EditFeatures edit, RangeFeatures ranges) {
        this.input = input;
        this.edit = edit;
        this.ranges = ranges;
        snippet = input.snippet();
        file = input.file();
        lines = input.lines();
        nextShallower = new int[file.size()];
        for (int index = file.size() - 1; index >= 0; index--) {
            int next = index + 1;
            while (next < file.size() && depth(next) >= depth(index)) {
                next = nextShallower[next];
            }
            nextShallower[index] = next;
        }
    }

    void marker(Edge edge, Features out) {
        span(edge, out);
        out.flag("marker is doubtful", snippet.row(edge.row()).kind() == Row.Kind.DOUBTFUL_MARKER);
        out.difference(
                "lines deeper than the marker",
                snippet.indentsMarkers() && edge.lineCount() > 0,
                shallowest(edge) - Indent.width(snippet.text(edge.row())));
        int outer = edge.rowEnd() < snippet.size() ? input.similarity().outerRow(edge.rowEnd()) : -1;
        out.difference(
                "lines deeper than the block shown around them",
                outer >= 0 && edge.lineCount() > 0,
                outer < 0 ? 0 : shallowest(edge) - input.rows().indent(outer));
        out.flag(
                "next row closes a block",
                edge.rowEnd() < snippet.size() && input.rows().isCloser(edge.rowEnd()));
        out.difference("balance of the lines", file.balance(edge.index(), edge.indexEnd()));
        out.flag("instruction moves", input.instruction().asksTo(Instruction.Action.MOVE));
    }

    void omission(Edge edge, Features out) {
        span(edge, out);
        Snippet.Hunk hunk = snippet.hunkOf(Math.min(edge.row(), snippet.size() - 1));
        edit.describe(hunk, out);
        ranges.describe(edge.index(), edge.indexEnd(), out);
        out.flag(
                "other end has a marker",
                snippet.row(edge.row() == 0 ? snippet.size() - 1 : 0).isMarker());
        out.count("rows above in the hunk", edge.row() - hunk.from());
        out.count("rows below in the hunk", hunk.to() - edge.rowEnd());
        Declarations declared = snippet.declarations();
        out.category("role of the row above", declared.role(edge.row() - 1));
        out.category("role of the code below", declared.role(declared.afterLead(edge.rowEnd(), snippet.size())));
        int above = edge.row() > 0 ? edge.row() - 1 : -1;
        while (above >= 0 && input.rows().parent(above) >= 0 && input.rows().indent(above) > shallowest(edge)) {
            above = input.rows().parent(above);
        }
        out.category(
                "role of the statement above",
                declared.role(above < 0 ? -1 : input.rows().head(above)));
        boolean comment = edge.rowCount() > 0;
        Bag words = input.similarity().rows(edge.row(), edge.rowEnd());
        out.count("how much the row reads like a placeholder", comment ? snippet.placeholderLevel(edge.row()) : -1);
        out.count(
                "length of the row", comment ? snippet.text(edge.row()).strip().length() / 4 : -1);
        out.share(
                "words of the row in the next rows",
                words.shareIn(input.similarity().rows(edge.rowEnd(), Math.min(snippet.size(), edge.rowEnd() + 4))));
        out.share("row like the first line", comment ? input.similarity().of(edge.row(), edge.index()) : -1);
        out.flag(
                "next row is a line",
                edge.rowEnd() < snippet.size() && edit.knownRows(edge.rowEnd(), edge.rowEnd() + 1) > 0);
    }

    private void span(Edge edge, Features out) {
        out.category("variant", snippet.variant());
        out.flag("starts the snippet", edge.row() == 0);
        out.flag("ends the snippet", edge.rowEnd() == snippet.size());
        // How much lies between two hunks depends on the file, so only small amounts are told apart.
        out.count("lines", Math.min(edge.lineCount(), edge.row() == 0 || edge.rowEnd() == snippet.size() ? 16 : 128));
    }

    private int shallowest(Edge edge) {
        if (edge.lineCount() == 0) {
            return 0;
        }
        int index = edge.index();
        while (nextShallower[index] < edge.indexEnd()) {
            index = nextShallower[index];
        }
        return lines.indent(index);
    }

    private int depth(int index) {
        return lines.isCode(index) ? lines.indent(index) : Integer.MAX_VALUE;
    }
}
