package dev.tenon.apply.internal.rank;

import dev.tenon.apply.internal.align.LineSimilarity;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.lattice.EdgeTexts;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.language.Layout;
import dev.tenon.source.text.Indent;

/** The features that tell how well written rows fit between their neighbours: indentation, nesting and order. */
final class PositionFeatures {
    private static final int MAX_ROWS_READ = 200;

    private final MergeInput input;
    private final Snippet snippet;
    private final IndexedFile file;
    private final Layout lines;
    private final LineSimilarity similarity;
    private final Declarations declared;

    PositionFeatures(MergeInput input) {
        this.input = input;
        snippet = input.snippet();
        file = input.file();
        lines = input.lines();
        similarity = input.similarity();
        declared = file.declarations();
    }

    void describe(Edge edge, Snippet.Hunk hunk, Features out) {
        out.category("role of the line above", declared.role(edge.index() - 1));
        out.category("role of the line below", declared.role(edge.indexEnd()));
        out.flag(
                "line below belongs to a comment above",
                edge.indexEnd() < file.size() && file.leadingCommentStart(edge.indexEnd()) < edge.index());
        out.count("lines to the start of the file", Math.min(edge.index(), 4));
        out.count("lines to the end of the file", Math.min(file.size() - edge.indexEnd(), 4));
        out.count("blank lines after the line above", file.blanksBefore(edge.index()));
        out.count("blank lines before the line below", file.blanksBefore(edge.indexEnd()));
        out.count("blank rows above", blankRows(edge.row()));
        out.count("blank rows below", blankRows(edge.rowEnd()));
        indentation(edge, out);
        nesting(edge, hunk, out);
        neighbours(edge, out);
    }

    private void indentation(Edge edge, Features out) {
        boolean rows = edge.rowCount() > 0;
        boolean both = rows && edge.lineCount() > 0;
        int first = column(edge.row(), edge);
        int last = column(edge.rowEnd() - 1, edge);
        int shallowest = first;
        for (int row = edge.row(); row < Math.min(edge.rowEnd(), edge.row() + MAX_ROWS_READ); row++) {
            shallowest = Math.min(shallowest, column(row, edge));
        }
        int below = indent(edge.indexEnd());
        out.difference("shift", edge.shift());
        out.difference(
                "change of shift",
                edge.anchoredAbove() && edge.anchoredBelow(),
                edge.anchoredBelow() ? input.shift(edge.rowEnd(), edge.indexEnd()) - edge.shift() : 0);
        out.difference("first row deeper than line above", rows, first - indent(edge.index() - 1));
        out.difference("first row deeper than next line", rows, first - indent(edge.index()));
        out.difference("last row deeper than last line", both, last - indent(edge.indexEnd() - 1));
        out.difference("line below deeper than last row", below - last);
        out.difference("line below deeper than all rows", rows, below - shallowest);
        out.difference("line above deeper than all rows", rows, indent(edge.index() - 1) - shallowest);
        out.difference("line below deeper than line above", below - indent(edge.index() - 1));
        boolean marker = isIndentedMarker(edge.rowEnd());
        out.difference("marker below deeper than last row", marker, column(edge.rowEnd(), edge) - last);
        out.difference("marker below deeper than line below", marker, column(edge.rowEnd(), edge) - below);
        out.difference(
                "marker above deeper than first row",
                isIndentedMarker(edge.row() - 1),
                column(edge.row() - 1, edge) - first);
    }

    private void nesting(Edge edge, Snippet.Hunk hunk, Features out) {
        boolean rows = edge.rowCount() > 0;
        int head = rows ? snippet.declarations().afterLead(edge.row(), edge.rowEnd() - 1) : -1;
        int parent = rows ? EdgeTexts.parentAt(input, edge.index(), column(head, edge)) : -1;
        out.category("scope of the first row", rows ? similarity.scope(head, parent) : LineSimilarity.Scope.NOT_SHOWN);
        out.category("role of the block", parent < 0 ? LineRole.NONE : declared.role(lines.head(parent)));
        out.flag("instruction names the block", input.instruction().names(declared.subject(parent)));
        out.difference("balance of the hunk so far", snippet.balance(hunk.from(), edge.rowEnd()));
        int definition = edge.index() < file.size() ? declared.enclosing(edge.index()) : -1;
        int shown = edge.row() > hunk.from() ? snippet.declarations().enclosing(edge.row() - 1) : -1;
        shown = edge.row() > hunk.from() && snippet.declarations().defines(edge.row() - 1) ? edge.row() - 1 : shown;
        out.category(
                "definition shown from its start", similarity.relation(shown >= hunk.from() ? shown : -1, definition));
        out.count("lines left in the definition", definition < 0 ? -1 : lines.end(definition) + 1 - edge.indexEnd());
        out.category(
                "role of the definition's last line",
                definition < 0 ? LineRole.NONE : declared.role(lines.head(lines.end(definition))));
        int last = edge.rowEnd() - 1;
        out.category(
                "role of the last statement",
                last < hunk.from()
                        ? LineRole.NONE
                        : snippet.declarations().role(input.rows().head(last)));
        int outer = edge.indexEnd() < file.size() ? similarity.outerLine(edge.indexEnd()) : -1;
        out.count("lines left in the block", outer < 0 ? -1 : lines.end(outer) + 1 - edge.indexEnd());
        out.category(
                "block below to the last row's",
                last < hunk.from() ? LineSimilarity.Scope.NOT_SHOWN : similarity.scope(last, outer));
    }

    private void neighbours(Edge edge, Features out) {
        boolean rows = edge.rowCount() > 0;
        int head = rows ? snippet.declarations().afterLead(edge.row(), edge.rowEnd() - 1) : -1;
        int column = rows ? column(head, edge) : indent(edge.index());
        int before = edge.index() - 1;
        while (before >= 0 && lines.indent(before) > column) {
            before = lines.parent(before);
        }
        before = before >= 0 && lines.indent(before) == column ? lines.head(before) : -1;
        int after = declared.afterLead(edge.indexEnd(), file.size());
        after = after < file.size() && lines.indent(after) == column ? after : -1;
        LineRole role = snippet.declarations().role(head);
        out.category("role of the sibling above", declared.role(before));
        out.category("role of the sibling below", declared.role(after));
        out.flag("sibling above is of the same kind", rows && declared.role(before) == role);
        out.flag("sibling below is of the same kind", rows && declared.role(after) == role);
        out.share("like the sibling above", similarity.of(head, before));
        out.share("like the sibling below", similarity.of(head, after));
        out.difference("sorts after the sibling above", rows && before >= 0, order(head, before));
        out.difference("sorts after the sibling below", rows && after >= 0, order(head, after));
        Instruction instruction = input.instruction();
        out.flag(
                "instruction names this place",
                instruction.placesAfter(declared.subject(before)) || instruction.placesBefore(declared.subject(after)));
        out.flag("instruction says at the start", instruction.placesAtStart());
        out.flag("instruction says at the end", instruction.placesAtEnd());
        boolean marker = edge.row() > 0 && snippet.row(edge.row() - 1).isMarker();
        out.flag("marker names the sibling above", marker && namesSibling(snippet.text(edge.row() - 1), before));
    }

    private boolean namesSibling(String marker, int index) {
        return declared.role(index) == LineRole.IMPORT
                ? marker.contains("import") || marker.contains("include")
                : Names.occurs(declared.subject(index), marker);
    }

    private int order(int row, int index) {
        return row < 0 || index < 0
                ? 0
                : Integer.signum(
                        snippet.text(row).strip().compareTo(file.text(index).strip()));
    }

    private boolean isIndentedMarker(int row) {
        return row >= 0 && row < snippet.size() && snippet.row(row).isMarker() && snippet.indentsMarkers();
    }

    private int blankRows(int row) {
        return row < snippet.size() ? snippet.row(row).blanksBefore() : -1;
    }

    private int column(int row, Edge edge) {
        return row < 0 || row >= snippet.size() ? 0 : Indent.width(snippet.text(row)) + edge.shift();
    }

    private int indent(int index) {
        return index < 0 || index >= file.size() ? 0 : lines.indent(index);
    }
}
