package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Imports;
import dev.tenon.apply.internal.text.Names;
import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Indent;
import dev.tenon.source.internal.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Settles where the new rows at the start or end of a hunk meet the lines that a marker keeps. */
final class Edges {
    private static final Pattern LEAVES_BLOCK = Pattern.compile("\\s*+(?:return|raise|throw)\\b.*");

    /** New rows with this share of a statement's words are that statement in another form. */
    private static final double REWORDED = 0.75;

    /** A new comment with this share of the first line of a definition's old comment takes its place. */
    private static final double REDESCRIBED = 0.2;

    private static final double SAME_END = 0.6;

    private final Reading reading;
    private final Indentation indentation;
    private final Layout rows;
    private final Layout lines;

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
    }

    /** Settles the end of a hunk whose last rows, from the gap's first up to {@code toRow}, are new. */
    Tail tail(Gap gap, int toRow) {
        int from = gap.from();
        if (!gap.hasLines() || reading.snippet.row(gap.fromRow() - 1).kind() == Row.Kind.REMOVED) {
            return new Tail(from, from);
        }
        if (toRow == reading.snippet.size() && replacesEnd(gap.fromRow(), toRow, from, gap.to())) {
            return new Tail(gap.to(), gap.to());
        }
        if (lines.isInString(from)) {
            return new Tail(from, from);
        }
        int rewrittenTo = Math.max(endOfRewrittenBody(gap, toRow), endOfReworded(gap, toRow));
        if (gap.fromRow() == toRow || rewrittenTo > from) {
            return new Tail(rewrittenTo, rewrittenTo);
        }
        int shallowest = IntStream.range(gap.fromRow(), toRow)
                .filter(rows::isCode)
                .map(indentation::column)
                .min()
                .orElse(Integer.MAX_VALUE);
        int blockEnd = endOfDeeperLines(from, gap.to(), shallowest);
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
        int end = endOfDeadCode(gap, toRow);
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
        int reworded =
                fromRow == 0 && replacesEnd(0, gap.toRow(), 0, index) ? 0 : startOfReworded(gap, fromRow, earliest);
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
                && (coverage(ownLead, gap.toRow(), lead, lead + 1) >= REDESCRIBED
                        || (namesIt(
                                        reading.file.text(lead),
                                        reading.file.declarations().at(index))
                                && namesIt(
                                        reading.snippet.text(ownLead),
                                        reading.snippet.declarations().at(gap.toRow()))));
        return new Head(redescribed ? lead : index, index);
    }

    /** With no marker at an end of the snippet, its rows there replace the end of the file if they say much the same. */
    private boolean replacesEnd(int fromRow, int toRow, int from, int to) {
        return !reading.instruction.onlyAdds()
                && to - from <= 2 * (toRow - fromRow) + 4
                && reading.snippet.balance(fromRow, toRow)
                        == IntStream.range(from, to).map(lines::balance).sum()
                && IntStream.range(from, to).noneMatch(reading.file.declarations()::defines)
                && coverage(fromRow, toRow, from, to) >= SAME_END;
    }

    /** The statement after a hunk is part of it if the new rows say nearly all that it says, in other lines. */
    private int endOfReworded(Gap gap, int toRow) {
        int end = gap.from();
        while (gap.fromRow() < toRow
                && end < gap.to()
                && lines.head(end) == end
                && lines.end(end) < gap.to()
                && isReworded(gap.fromRow(), toRow, end, lines.end(end) + 1)) {
            end = lines.end(end) + 1;
        }
        return end;
    }

    private int startOfReworded(Gap gap, int fromRow, int earliest) {
        int start = gap.to();
        while (start > earliest) {
            int statement = lines.head(start - 1);
            while (lines.indent(statement) > indentation.column(fromRow) && lines.parent(statement) >= 0) {
                statement = lines.head(lines.parent(statement));
            }
            if (statement < earliest
                    || lines.end(statement) != start - 1
                    || !isReworded(fromRow, gap.toRow(), statement, start)) {
                break;
            }
            start = statement;
        }
        return start;
    }

    private static boolean namesIt(String comment, Optional<Declaration> declared) {
        return declared.filter(found -> Names.occurs(found.simpleName(), comment))
                .isPresent();
    }

    /** The rows call a new function that has those very lines. */
    private boolean isExtracted(int fromRow, int toRow, int from, int to) {
        Snippet snippet = reading.snippet;
        return toRow - fromRow <= 2
                && lines.isCode(from)
                && lines.indent(from) == indentation.column(fromRow)
                && IntStream.range(0, snippet.size())
                        .filter(row -> reading.indexOf(row) < 0
                                && (row < fromRow || row >= toRow)
                                && namesIt(
                                        snippet.text(fromRow),
                                        snippet.declarations().definitionAt(row)))
                        .anyMatch(row -> coverage(row + 1, rows.end(row) + 1, from, to) >= 1);
    }

    private boolean isReworded(int fromRow, int toRow, int from, int to) {
        if (isExtracted(fromRow, toRow, from, to)) {
            return true;
        }
        boolean regrouped = Imports.isImport(reading.file.text(from))
                && IntStream.range(fromRow, toRow).anyMatch(row -> Imports.isImport(reading.snippet.text(row)));
        boolean comparable = to - from > 1
                && toRow - fromRow <= (endsAlike(toRow, to) ? 3 : 2) * (to - from)
                && !isCopy(fromRow, toRow, from, to)
                && !reading.instruction.onlyAdds()
                && IntStream.range(fromRow, toRow).noneMatch(reading.snippet.declarations()::defines);
        return (regrouped || comparable)
                && lines.isCode(from)
                && !lines.isCloser(from)
                && reading.file.vocabulary().coverage(wording(fromRow, toRow), from, to) >= (regrouped ? 1 : REWORDED);
    }

    /** Returns some rows with what stands behind them: new constants that they use, and the words said to be replaced. */
    private List<String> wording(int fromRow, int toRow) {
        Snippet snippet = reading.snippet;
        List<String> own =
                IntStream.range(fromRow, toRow).mapToObj(snippet::text).toList();
        List<String> wording = new ArrayList<>(own);
        for (int row = 0; row < snippet.size(); row++) {
            Optional<Declaration> declared = snippet.declarations().at(row);
            if (reading.indexOf(row) < 0 && own.stream().anyMatch(text -> namesIt(text, declared))) {
                IntStream.rangeClosed(row, rows.end(row))
                        .mapToObj(snippet::text)
                        .forEach(wording::add);
            }
        }
        if (reading.instruction.asksForRemoval()) {
            wording.add(reading.instruction.text());
        }
        return wording;
    }

    /** Returns how much of what some lines say is also in some rows, from 0 to 1. */
    private double coverage(int fromRow, int toRow, int from, int to) {
        return reading.file
                .vocabulary()
                .coverage(
                        IntStream.range(fromRow, toRow)
                                .mapToObj(reading.snippet::text)
                                .toList(),
                        from,
                        to);
    }

    /** After a new {@code return}, the old rest of the block with its own {@code return} could never run. */
    private int endOfDeadCode(Gap gap, int toRow) {
        int last = toRow - 1;
        while (rows.parent(last) >= gap.fromRow() && !leavesBlock(last)) {
            last = rows.parent(last);
        }
        last = rows.head(last);
        int column = indentation.column(last);
        boolean markedAsGoingOn =
                toRow < reading.snippet.size() && Indent.width(reading.snippet.text(toRow)) >= rows.indent(last);
        if (last < gap.fromRow() || !leavesBlock(last) || rows.parent(last) >= gap.fromRow() || markedAsGoingOn) {
            return gap.from();
        }
        return endOfDeeperLines(gap.from(), gap.to(), column - 1);
    }

    /** Where no closer can show it, a function is complete if it is shown from its first line to a new last one. */
    private int endOfRewrittenBody(Gap gap, int toRow) {
        Snippet snippet = reading.snippet;
        int header = gap.fromRow() - 1;
        while (header >= 0
                && !(isFunction(rows.head(header))
                        && reading.indexOf(rows.head(header)) >= 0
                        && lines.end(reading.indexOf(rows.head(header))) >= gap.from())) {
            header = rows.parent(header);
        }
        if (header < 0 || snippet.markers(header, toRow) > 0) {
            return gap.from();
        }
        header = rows.head(header);
        int index = reading.indexOf(header);
        int last = Math.min(rows.end(header), toRow - 1);
        boolean hasCloser = lines.head(lines.end(index)) == index;
        boolean markedAsGoingOn = last + 1 == toRow
                && toRow < snippet.size()
                && (Indent.width(snippet.text(toRow)) > rows.indent(header) || !endsBody(last));
        if (hasCloser
                || markedAsGoingOn
                || rows.head(last) == header
                || (reading.repeats(last) && !(endsBody(last) && rows.parent(last) == header))) {
            return gap.from();
        }
        int end = Math.min(gap.to(), lines.end(index) + 1);
        boolean losesResult = IntStream.range(gap.from(), end)
                .anyMatch(at -> reading.file.text(at).strip().startsWith("return "));
        boolean comparable = end - gap.from()
                        <= 2
                                * IntStream.rangeClosed(header, last)
                                        .filter(row -> !reading.repeats(row))
                                        .count()
                && !losesResult;
        return endsBody(last) || comparable ? end : gap.from();
    }

    /** Tells whether nothing can follow a row in its function: it returns, and so do the clauses beside it. */
    boolean endsBody(int row) {
        int statement = rows.head(row);
        while (statement >= 0
                && !leavesBlock(statement)
                && rows.parent(statement) >= 0
                && rows.balance(rows.parent(statement)) > 0) {
            statement = rows.head(rows.parent(statement));
        }
        if (!leavesBlock(statement)) {
            return false;
        }
        int outer = rows.parent(statement);
        return outer < 0 || !rows.code(outer).matches("(?:if|elif|for|while)\\b.*");
    }

    private boolean isFunction(int row) {
        return reading.snippet
                .declarations()
                .at(row)
                .filter(found -> found.kind() == Declaration.Kind.FUNCTION)
                .isPresent();
    }

    private boolean leavesBlock(int row) {
        return LEAVES_BLOCK.matcher(reading.snippet.text(row)).matches();
    }

    /** Returns the index after the last line, in a run from {@code from}, that is indented more than a column. */
    int endOfDeeperLines(int from, int to, int column) {
        int end = from;
        for (int index = from; index < to && (!lines.isCode(index) || lines.indent(index) > column); index++) {
            end = lines.isComment(index) ? end : index + 1;
        }
        return end;
    }

    /** A block of the very same shape would have been anchored line by line, if it were the old one. */
    private boolean isCopy(int fromRow, int toRow, int from, int to) {
        return toRow - fromRow == to - from
                && IntStream.range(0, to - from)
                        .allMatch(at -> indentation.column(fromRow + at) == lines.indent(from + at));
    }

    /** The last two rows are those of the statement, so they may be there as context. */
    private boolean endsAlike(int toRow, int to) {
        return toRow >= 2
                && to >= 2
                && IntStream.of(1, 2)
                        .allMatch(back -> reading.file.keyIdOf(reading.snippet.text(toRow - back))
                                == reading.file.keyId(to - back));
    }
}
