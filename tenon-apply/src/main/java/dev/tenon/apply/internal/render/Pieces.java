package dev.tenon.apply.internal.render;

import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.source.language.Layout;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.List;

/** Cuts a candidate into the pieces of its text. */
final class Pieces {
    private final Anchors anchors;
    private final Indentation indentation;
    private final List<Piece> pieces = new ArrayList<>();

    private Pieces(Anchors anchors, Indentation indentation) {
        this.anchors = anchors;
        this.indentation = indentation;
    }

    static List<Piece> of(Candidate candidate, Anchors anchors, Indentation indentation) {
        Pieces result = new Pieces(anchors, indentation);
        for (Edge edge : candidate.path()) {
            if (edge.keepsLines()) {
                result.keep(edge);
            } else {
                result.write(edge);
            }
        }
        return result.pieces;
    }

    private void write(Edge edge) {
        boolean alone = edge.isInsertionWithoutContext()
                && edge.rowCount() > 0
                && anchors.snippet.hunkOf(edge.row()).to()
                                - anchors.snippet.hunkOf(edge.row()).from()
                        == edge.rowCount();
        for (int row = edge.row(); row < edge.rowEnd(); row++) {
            if (anchors.indexOf(row) < 0) {
                pieces.add(new Piece.Fresh(row, alone ? edge.shift() : indentation.shift(row)));
            } else if (anchors.snippet.row(row).kind() != Row.Kind.REMOVED) {
                pieces.add(new Piece.Matched(row, anchors.indexOf(row)));
            }
        }
    }

    private void keep(Edge edge) {
        int from = edge.index();
        int shift = edge.rowCount() > 0 && edge.lineCount() > 0 ? shiftOfWrapped(edge.row(), from) : 0;
        if (shift != 0) {
            int end = from;
            while (end < edge.indexEnd()
                    && (!anchors.lines.isCode(end) || anchors.lines.indent(end) >= anchors.lines.indent(from))) {
                end++;
            }
            pieces.add(new Piece.Kept(from, end, shift));
            from = end;
        }
        if (from < edge.indexEnd()) {
            pieces.add(new Piece.Kept(from, edge.indexEnd(), 0));
        }
    }

    /** A marker in the body of a new block takes its lines into that block. */
    private int shiftOfWrapped(int marker, int index) {
        Layout rows = anchors.rows;
        int width = Indent.width(anchors.snippet.text(marker));
        int opener = marker - 1;
        while (opener >= 0 && !anchors.snippet.row(opener).isMarker() && rows.indent(opener) >= width) {
            opener--;
        }
        if (opener < 0 || !rows.isCode(opener) || anchors.indexOf(opener) >= 0) {
            return 0;
        }
        boolean opens = rows.balance(opener) > 0 || rows.code(opener).endsWith(":") || rows.closer(opener) > 0;
        return opens && anchors.lines.indent(index) == indentation.column(opener) && !anchors.lines.isCloser(index)
                ? width - rows.indent(opener)
                : 0;
    }
}
