package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.settle.reading.Gap;
import dev.tenon.apply.internal.settle.reading.Reading;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.source.internal.Layout;
import java.util.stream.IntStream;

/** Settles where the new rows at the start or end of a hunk meet the lines that a marker keeps. */
final class Edges {

    /** A new comment with this share of the first line of a definition's old comment takes its place. */
    private static final double REDESCRIBED = 0.2;

    private final Reading reading;
    private final Indentation indentation;
    private final Layout rows;
    private final Layout lines;
    private final Rewording rewording;
    final BlockEnds blocks;

    /**
     * How a hunk ends.
     *
     * @param replacedTo the lines of the gap before this index are replaced by the new rows
     * @param skippedTo the lines from there up to this index stay, and the new rows come after them
     */
    record Tail(int replacedTo, int skippedTo) {}

    /**
     * How a hunk starts.
     *
     * @param at the new rows go before this index
     * @param replacedTo the lines from there up to this index are replaced by them
     */
    record Head(int at, int replacedTo) {}

    Edges(Reading reading, Indentation indentation) {
        this.reading = reading;
        this.indentation = indentation;
        rows = reading.rows;
        lines = reading.lines;
        rewording = new Rewording(reading, indentation);
        blocks = new BlockEnds(reading, indentation);
    }

    /** Settles the end of a hunk whose last rows, from the gap's first up to {@code toRow}, are new. */
    Tail tail(Gap gap, int toRow) {
        int from = gap.from();
        if (!gap.hasLines() || reading.snippet.row(gap.fromRow() - 1).kind() == Row.Kind.REMOVED) {
            return new Tail(from, from);
        }
        if (toRow == reading.snippet.size() && rewording.replacesEnd(gap.fromRow(), toRow, from, gap.to())) {
            return new Tail(gap.to(), gap.to());
        }
        if (lines.isInString(from)) {
            return new Tail(from, from);
        }
        int rewrittenTo = Math.max(blocks.endOfRewrittenBody(gap, toRow), rewording.endOfReworded(gap, toRow));
        if (gap.fromRow() == toRow || rewrittenTo > from) {
            return new Tail(rewrittenTo, rewrittenTo);
        }
        int shallowest = IntStream.range(gap.fromRow(), toRow)
                .filter(rows::isCode)
                .map(indentation::column)
                .min()
                .orElse(Integer.MAX_VALUE);
        int blockEnd = blocks.endOfDeeperLines(from, gap.to(), shallowest);
        boolean opensOwnBlock = reading.snippet.balance(gap.fromRow(), toRow) > 0;
        if (blockEnd > from && !opensOwnBlock) {
            // The rows leave a block that the file goes on with: they have either rewritten its rest, or follow it.
            boolean rewritten = indentation.column(gap.fromRow()) > shallowest;
            boolean closed = blockEnd < gap.to() && lines.opener(blockEnd) >= 0 && lines.indent(blockEnd) == shallowest;
            if (!closed || !rewritten) {
                return rewritten
                        ? new Tail(blockEnd, blockEnd)
                        : new Tail(from, closed ? Math.min(gap.to(), lines.end(blockEnd) + 1) : blockEnd);
            }
        }
        int end = blocks.endOfDeadCode(gap, toRow);
        return new Tail(end, end);
    }

    /** Settles the start of a hunk whose first rows, from {@code fromRow} up to the gap's last, are new. */
    Head head(Gap gap, int fromRow, int earliest) {
        int index = gap.to();
        if (fromRow == gap.toRow()
                || index == reading.file.size()
                || reading.snippet.row(gap.toRow()).kind() == Row.Kind.REMOVED) {
            return new Head(index, index);
        }
        int reworded = fromRow == 0 && rewording.replacesEnd(0, gap.toRow(), 0, index)
                ? 0
                : rewording.startOfReworded(gap, fromRow, earliest);
        if (reworded < index) {
            return new Head(reworded, index);
        }
        boolean described =
                lines.isCode(index) && (reading.file.declarations().at(index).isPresent() || lines.isAnnotation(index));
        int lead = Math.max(earliest, reading.file.attachedLead(index));
        int last = gap.toRow() - 1;
        if (!described || lead == index || rows.isAnnotation(rows.head(last)) || rows.parent(gap.toRow()) >= fromRow) {
            return new Head(index, index);
        }
        if (!rows.isComment(last)) {
            return new Head(lead, lead);
        }
        int ownLead = Math.max(fromRow, rows.lead(gap.toRow()));
        boolean redescribed = IntStream.range(lead, index).allMatch(lines::isComment)
                && (rewording.coverage(ownLead, gap.toRow(), lead, lead + 1) >= REDESCRIBED
                        || (Rewording.namesIt(
                                        reading.file.text(lead),
                                        reading.file.declarations().at(index))
                                && Rewording.namesIt(
                                        reading.snippet.text(ownLead),
                                        reading.snippet.declarations().at(gap.toRow()))));
        return new Head(redescribed ? lead : index, index);
    }
}
