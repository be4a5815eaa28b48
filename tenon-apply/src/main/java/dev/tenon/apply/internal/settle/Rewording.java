package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.settle.reading.Gap;
import dev.tenon.apply.internal.settle.reading.Reading;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Imports;
import dev.tenon.apply.internal.text.Names;
import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the lines beside a hunk that its new rows say again in another form, and so replace. */
final class Rewording {
    /** New rows with this share of a statement's words are that statement in another form. */
    private static final double REWORDED = 0.75;

    /** Less is enough at an end of the file, since the missing marker already says that nothing is kept there. */
    private static final double SAME_END = 0.6;

    private final Reading reading;
    private final Indentation indentation;
    private final Layout rows;
    private final Layout lines;

    Rewording(Reading reading, Indentation indentation) {
        this.reading = reading;
        this.indentation = indentation;
        rows = reading.rows;
        lines = reading.lines;
    }

    /** With no marker at an end of the snippet, its rows there replace the end of the file if they say much the same. */
    boolean replacesEnd(int fromRow, int toRow, int from, int to) {
        // A few rows do not stand for a long stretch, however many of its words they have.
        return !reading.instruction.onlyAdds()
                && to - from <= 2 * (toRow - fromRow) + 4
                && reading.snippet.balance(fromRow, toRow)
                        == IntStream.range(from, to).map(lines::balance).sum()
                && IntStream.range(from, to).noneMatch(reading.file.declarations()::defines)
                && coverage(fromRow, toRow, from, to) >= SAME_END;
    }

    /** The statement after a hunk is part of it if the new rows say nearly all that it says, in other lines. */
    int endOfReworded(Gap gap, int toRow) {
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

    int startOfReworded(Gap gap, int fromRow, int earliest) {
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

    static boolean namesIt(String comment, Optional<Declaration> declared) {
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
        // Many rows cover a statement's words by chance. Ending as it does makes that less likely.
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
    double coverage(int fromRow, int toRow, int from, int to) {
        return reading.file
                .vocabulary()
                .coverage(
                        IntStream.range(fromRow, toRow)
                                .mapToObj(reading.snippet::text)
                                .toList(),
                        from,
                        to);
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
