package dev.tenon.apply.internal.render;

import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.source.text.Indent;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a candidate out as text, with the blank lines between its pieces. */
public final class Renderer {
    private final Anchors anchors;
    private final Indentation indentation;
    private final IndexedFile file;
    private final Snippet snippet;
    private final MergedText draft;

    /** The index after the last line of the file that was used. */
    private int position;

    /** How many of the file's blank lines at that position have been used. */
    private int blanksUsed;

    private Renderer(Anchors anchors, Indentation indentation) {
        this.anchors = anchors;
        this.indentation = indentation;
        file = anchors.file;
        snippet = anchors.snippet;
        draft = new MergedText(file.lines());
    }

    public static MergedText render(Candidate candidate) {
        Anchors anchors = new Anchors(candidate);
        Indentation indentation = new Indentation(anchors);
        MergedText draft = new Renderer(anchors, indentation).write(Pieces.of(candidate, anchors, indentation));
        Notes.of(candidate).forEach(draft::note);
        return draft;
    }

    private MergedText write(List<Piece> pieces) {
        for (int at = 0; at < pieces.size(); at++) {
            Piece piece = pieces.get(at);
            writeBlanks(blanksBefore(pieces, at));
            if (piece instanceof Piece.Kept kept) {
                keep(kept);
            } else if (piece instanceof Piece.Matched matched) {
                match(matched);
            } else if (piece instanceof Piece.Fresh fresh) {
                draft.write(Indent.shift(snippet.text(fresh.row()), fresh.shift(), file.usesTabs()));
            }
        }
        return draft.keep(file.line(file.size() - 1) + 1, file.lines().size());
    }

    private int blanksBefore(List<Piece> pieces, int at) {
        Piece piece = pieces.get(at);
        if (at == 0) {
            return file.blanksBefore(0);
        }
        int row = piece.row();
        int rowAbove = pieces.get(at - 1).row();
        if (row >= 0 && rowAbove >= 0 && snippet.markers(Math.min(row, rowAbove), row) == 0) {
            return IntStream.rangeClosed(rowAbove + 1, row)
                    .map(between -> snippet.row(between).blanksBefore())
                    .max()
                    .orElse(0);
        }
        if (!(piece instanceof Piece.Fresh) && !(pieces.get(at - 1) instanceof Piece.Fresh)) {
            return file.blanksBefore(piece instanceof Piece.Kept kept ? kept.from() : ((Piece.Matched) piece).index());
        }
        return blanksAtSeam(pieces, at);
    }

    /** Where new rows meet lines that the snippet does not show, blank lines next to the marker are only a hint. */
    private int blanksAtSeam(List<Piece> pieces, int at) {
        boolean starts = pieces.get(at) instanceof Piece.Fresh;
        int first = starts ? at : at - 1;
        int last = first;
        while (!starts && first > 0 && pieces.get(first - 1) instanceof Piece.Fresh) {
            first--;
        }
        while (starts && last + 1 < pieces.size() && pieces.get(last + 1) instanceof Piece.Fresh) {
            last++;
        }
        int firstRow = pieces.get(first).row();
        int afterRow = pieces.get(last).row() + 1;
        int above = snippet.row(firstRow).blanksBefore();
        int below = afterRow < snippet.size() ? snippet.row(afterRow).blanksBefore() : 0;
        int next = !starts && pieces.get(at) instanceof Piece.Kept kept ? kept.from() : position;
        int old = next < file.size() ? file.blanksBefore(next) : 0;
        boolean atBlockEdge = starts
                ? position > 0
                        && anchors.lines.end(position - 1) >= position
                        && anchors.lines.closer(position - 1) != position
                : next < file.size() && anchors.lines.isCloser(next);
        if (atBlockEdge) {
            return old;
        }
        boolean definition = IntStream.range(firstRow, afterRow).anyMatch(snippet.declarations()::defines);
        boolean paragraph =
                starts && below > 0 && old > 0 && afterRow - firstRow > 2 && anchors.rows.end(firstRow) == afterRow - 1;
        if (definition || paragraph) {
            return Math.max(old, Math.max(1, starts ? above : below));
        }
        boolean otherSideShown = starts ? anchors.indexOf(afterRow) >= 0 : anchors.indexOf(firstRow - 1) >= 0;
        int rest = old - (starts ? (otherSideShown ? below : old) : otherSideShown ? above : 0);
        return Math.max(rest, Math.min(starts ? above : below, old > 0 || afterRow - firstRow > 1 ? 1 : 0));
    }

    /** Blank lines that the file has here are reused, since they may hold white space. */
    private void writeBlanks(int count) {
        int first = file.line(position - 1) + 1 + blanksUsed;
        int reused = Math.min(count, file.line(position) - first);
        draft.keep(first, first + reused);
        blanksUsed += reused;
        for (int blank = reused; blank < count; blank++) {
            draft.write("");
        }
    }

    private void keep(Piece.Kept kept) {
        int from = file.line(kept.from());
        int to = file.line(kept.to() - 1) + 1;
        if (kept.shift() == 0) {
            draft.keep(from, to);
        } else {
            file.lines()
                    .subList(from, to)
                    .forEach(line -> draft.write(Indent.shift(line, kept.shift(), file.usesTabs())));
        }
        moveTo(kept.to());
    }

    private void match(Piece.Matched matched) {
        int line = file.line(matched.index());
        String old = file.text(matched.index());
        String text = snippet.text(matched.row());
        boolean inPlace = indentation.column(matched.row()) == Indent.width(old);
        boolean retabbed = indentation.shift(matched.row()) == 0 && text.startsWith("\t") != old.startsWith("\t");
        if (inPlace && !retabbed && anchors.repeats(matched.row())) {
            draft.keep(line, line + 1);
        } else if (inPlace && !retabbed) {
            draft.write(old.substring(0, Indent.length(old)) + text.substring(Indent.length(text)));
        } else {
            draft.write(Indent.shift(text, indentation.shift(matched.row()), file.usesTabs()));
        }
        moveTo(matched.index() + 1);
    }

    private void moveTo(int index) {
        position = index;
        blanksUsed = 0;
    }
}
