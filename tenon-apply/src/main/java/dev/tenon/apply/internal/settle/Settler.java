package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.align.Alignment;
import dev.tenon.apply.internal.settle.reading.Fates;
import dev.tenon.apply.internal.settle.reading.Gap;
import dev.tenon.apply.internal.settle.reading.Reading;
import dev.tenon.apply.internal.settle.reading.Unit;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Draft;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.internal.Indent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Settles each gap of an alignment: which of its lines stay, and where its rows go among them. */
public final class Settler {
    private final Reading reading;
    private final Snippet snippet;
    private final Indentation indentation;
    private final Omissions omissions;
    private final FileEnds fileEnds;
    private final Edges edges;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private Settler(Reading reading) {
        this.reading = reading;
        snippet = reading.snippet;
        indentation = new Indentation(reading);
        Fates fates = new Fates(reading);
        omissions = new Omissions(reading, fates);
        fileEnds = new FileEnds(reading, fates);
        edges = new Edges(reading, indentation);
    }

    /** Returns the text that an alignment stands for, or why it does not settle one. */
    public static Outcome settle(Alignment alignment, Listing file, Instruction instruction) {
        return new Settler(new Reading(alignment, file, instruction)).settle();
    }

    private Outcome settle() {
        for (int row = 0; row < snippet.size(); row++) {
            if (snippet.row(row).kind() == Row.Kind.REMOVED && reading.indexOf(row) < 0) {
                return new Refusal(
                        Refusal.Kind.NOT_FOUND,
                        "The line to remove, " + Refusal.quote(snippet.text(row))
                                + ", is not in the file at that place. Read the file again, and copy the line exactly.");
            }
        }
        for (Gap gap : reading.gaps()) {
            if (reading.isInsideHunk(gap)) {
                settleInside(gap);
            } else {
                Optional<Refusal> refusal = settleBetween(gap);
                if (refusal.isPresent()) {
                    return refusal.get();
                }
            }
            if (gap.toRow() < snippet.size() && snippet.row(gap.toRow()).kind() != Row.Kind.REMOVED) {
                pieces.add(new Piece.Matched(gap.toRow(), gap.to()));
            }
        }
        Aftermath aftermath = new Aftermath(pieces, reading);
        Optional<Refusal> leftover = aftermath.leftover().or(aftermath::cutOff);
        if (leftover.isPresent()) {
            return leftover.get();
        }
        Draft draft = new Weaver(reading, indentation).weave(Moves.apply(pieces, reading));
        notes.forEach(draft::note);
        aftermath.orphan().ifPresent(draft::doubt);
        return draft;
    }

    private void settleInside(Gap gap) {
        if (gap.hasLines() && reading.snippet.hasSigns(snippet.hunkOf(gap.toRow())) && removesBySign()) {
            // Where removals are spelled out, a line that is merely not shown stays.
            write(gap.fromRow(), gap.toRow());
            keep(gap.from(), gap.to());
            return;
        }
        List<Unit> staying = gap.hasLines() ? omissions.staying(gap) : List.of();
        if (staying.isEmpty()) {
            write(gap.fromRow(), gap.toRow());
            return;
        }
        int level = reading.lines.indent(staying.get(0).head());
        int continuing = gap.fromRow();
        while (continuing < gap.toRow()
                && (indentation.column(continuing) > level || reading.rows.isCloser(continuing))) {
            continuing++;
        }
        int leading = Math.max(continuing, reading.rows.lead(gap.toRow()));
        boolean afterHeader = reading.lines.indent(gap.from() - 1) < level;
        int split = afterHeader && reading.rows.lead(gap.toRow()) > continuing && definesSomething(continuing, leading)
                ? continuing
                : leading;
        List<Unit> all = Unit.allIn(gap, reading.lines);
        int firstFrom = Math.min(
                staying.get(0).from(), all.isEmpty() ? gap.to() : all.get(0).from());
        int lastTo = Math.max(
                staying.get(staying.size() - 1).to(),
                all.isEmpty() ? 0 : all.get(all.size() - 1).to());
        if (continuing == gap.fromRow() && !edges.blocks.endsBody(gap.fromRow() - 1)) {
            keep(gap.from(), firstFrom);
        }
        write(gap.fromRow(), split);
        staying.forEach(unit -> keep(unit.from(), unit.to()));
        write(split, leading);
        if (leading == gap.toRow()) {
            keep(lastTo, gap.to());
        }
        write(leading, gap.toRow());
        notes.add("Lines %d-%d were left out without a marker, and were kept."
                .formatted(
                        reading.file.line(staying.get(0).from()) + 1,
                        reading.file.line(staying.get(staying.size() - 1).to() - 1) + 1));
    }

    /** Settles a gap with a marker in it, or at either end of the snippet, where one is implied. */
    private Optional<Refusal> settleBetween(Gap gap) {
        int tailTo = gap.fromRow() == 0 ? 0 : snippet.hunkOf(gap.fromRow() - 1).to();
        int headFrom = gap.toRow() == snippet.size()
                ? snippet.size()
                : snippet.hunkOf(gap.toRow()).from();
        if (!gap.hasLines()) {
            write(gap.fromRow(), gap.toRow());
            return Optional.empty();
        }
        int position = gap.from();
        if (gap.fromRow() > 0) {
            Edges.Tail tail = edges.tail(gap, tailTo);
            keep(tail.replacedTo(), tail.skippedTo());
            write(gap.fromRow(), tailTo);
            position = tail.skippedTo();
        }
        Edges.Head start = edges.head(gap, headFrom, position);
        int head = start.at();
        int wrapping = position < head ? shiftOfWrapped(gap, tailTo, position) : 0;
        if (wrapping > 0) {
            int end = edges.blocks.endOfDeeperLines(position, head, reading.lines.indent(position) - 1);
            pieces.add(new Piece.Kept(position, end, wrapping));
            position = end;
            if (tailTo + 1 < headFrom && reading.rows.head(tailTo + 1) < tailTo) {
                // The next hunk closes the new block or carries it on.
                write(tailTo + 1, snippet.hunkOf(tailTo + 1).to());
                tailTo = snippet.hunkOf(tailTo + 1).to();
            }
        }
        for (Snippet.Hunk hunk : snippet.hunks()) {
            if (hunk.from() >= tailTo && hunk.to() <= headFrom) {
                Optional<Unit> noted = omissions.notedAsRemoved(hunk, position, head);
                if (noted.isPresent()) {
                    keep(position, noted.get().from());
                    position = noted.get().to();
                    continue;
                }
                Placement placement = new Placement(reading, hunk, position, head);
                Optional<Integer> slot = placement.slot();
                if (slot.isEmpty()) {
                    return Optional.of(placement.refusal());
                }
                keep(position, slot.get());
                position = slot.get();
                int shift = placement.shift(indentation.shift(hunk.from()));
                IntStream.range(hunk.from(), hunk.to()).forEach(row -> pieces.add(new Piece.Fresh(row, shift)));
            }
        }
        Gap rest = new Gap(gap.fromRow(), gap.toRow(), position, head);
        List<Unit> going = fileEnds.goingAtEnd(rest);
        if (going.isEmpty() && fileEnds.mayCutEnd(rest)) {
            return Optional.of(new Refusal(
                    Refusal.Kind.AMBIGUOUS,
                    "The edit has no marker for lines %d-%d, and the hunk next to them changes nothing. To keep them, add a marker; to remove them, send the edit as a diff."
                            .formatted(reading.file.line(position) + 1, reading.file.line(head - 1) + 1)));
        }
        for (Unit unit : going) {
            keep(position, unit.from());
            position = unit.to();
        }
        keep(position, head);
        write(headFrom, gap.toRow());
        keep(start.replacedTo(), gap.to());
        return Optional.empty();
    }

    /** A marker that is all the body of a new block takes its lines into that block. */
    private int shiftOfWrapped(Gap gap, int marker, int index) {
        int opener = marker - 1;
        if (opener < gap.fromRow() || marker >= snippet.size() || reading.rows.isComment(opener)) {
            return 0;
        }
        boolean opens = reading.rows.balance(opener) > 0
                || reading.rows.code(opener).endsWith(":")
                || reading.rows.closer(opener) > 0;
        int column = Indent.width(snippet.text(marker)) + indentation.shift(opener);
        boolean wrapped = opens
                && column > indentation.column(opener)
                && reading.lines.indent(index) == indentation.column(opener)
                && !reading.lines.isCloser(index);
        return wrapped ? column - reading.lines.indent(index) : 0;
    }

    private boolean removesBySign() {
        return snippet.rows().stream().anyMatch(row -> row.kind() == Row.Kind.REMOVED);
    }

    private boolean definesSomething(int fromRow, int toRow) {
        return IntStream.range(fromRow, toRow).anyMatch(snippet.declarations()::defines);
    }

    private void keep(int from, int to) {
        if (from < to) {
            pieces.add(new Piece.Kept(from, to, 0));
        }
    }

    /** A doubtful marker that gets here has nothing to stand for, so it is a comment. */
    private void write(int fromRow, int toRow) {
        for (int row = fromRow; row < toRow; row++) {
            boolean between = row > 0 && row + 1 < snippet.size();
            if (!snippet.row(row).isMarker()) {
                pieces.add(new Piece.Fresh(row, indentation.shift(row)));
            } else if (snippet.row(row).kind() == Row.Kind.DOUBTFUL_MARKER && between && toRow - fromRow > 1) {
                pieces.add(new Piece.Fresh(row, indentation.shift(row - 1)));
            }
        }
    }
}
