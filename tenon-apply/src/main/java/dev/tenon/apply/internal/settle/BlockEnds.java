package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.settle.reading.Gap;
import dev.tenon.apply.internal.settle.reading.Reading;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Indent;
import dev.tenon.source.internal.Layout;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds how much of the block after a hunk its new rows have made dead, or have written anew. */
final class BlockEnds {
    private static final Pattern LEAVES_BLOCK = Pattern.compile("\\s*+(?:return|raise|throw)\\b.*");

    private final Reading reading;
    private final Indentation indentation;
    private final Layout rows;
    private final Layout lines;

    BlockEnds(Reading reading, Indentation indentation) {
        this.reading = reading;
        this.indentation = indentation;
        rows = reading.rows;
        lines = reading.lines;
    }

    /** After a new {@code return}, the old rest of the block with its own {@code return} could never run. */
    int endOfDeadCode(Gap gap, int toRow) {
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
    int endOfRewrittenBody(Gap gap, int toRow) {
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
}
