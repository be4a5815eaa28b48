package dev.tenon.apply.internal.align;

import static dev.tenon.apply.internal.align.measure.Weights.DOUBLED_LINE;
import static dev.tenon.apply.internal.align.measure.Weights.EMPTY_MARKER;
import static dev.tenon.apply.internal.align.measure.Weights.EMPTY_MARKER_IN_BLOCK;
import static dev.tenon.apply.internal.align.measure.Weights.IDLE_HUNK;
import static dev.tenon.apply.internal.align.measure.Weights.IMBALANCE_AT_MARKER;
import static dev.tenon.apply.internal.align.measure.Weights.IN_NAMED_DEFINITION;
import static dev.tenon.apply.internal.align.measure.Weights.NEW_CLOSER_FIRST;
import static dev.tenon.apply.internal.align.measure.Weights.PLACING_A_HUNK;
import static dev.tenon.apply.internal.align.measure.Weights.REACHES_END;
import static dev.tenon.apply.internal.align.measure.Weights.ROWS_OF_A_FULL_HUNK;

import dev.tenon.apply.internal.align.measure.Likeness;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Layout;
import java.util.BitSet;

/** Scores the place at which one hunk ends, and that at which the next starts. */
final class MarkerScoring {

    private final Snippet snippet;
    private final Listing file;
    private final Layout rows;
    private final Layout lines;
    private final Likeness likeness;
    private final Instruction instruction;
    private final BitSet inNewBlock;

    MarkerScoring(Snippet snippet, Listing file, Likeness likeness, Instruction instruction, BitSet inNewBlock) {
        this.snippet = snippet;
        this.file = file;
        this.likeness = likeness;
        this.instruction = instruction;
        this.inNewBlock = inNewBlock;
        rows = snippet.layout();
        lines = file.layout();
    }

    double jump(Step from, int row, int index) {
        Snippet.Hunk hunk = snippet.hunkOf(row);
        boolean empty = index == from.index + 1;
        double placing = PLACING_A_HUNK * Math.min(1, (hunk.to() - hunk.from() - 1) / ROWS_OF_A_FULL_HUNK);
        placing += (row > hunk.from() && rows.isCloser(hunk.from()) ? NEW_CLOSER_FIRST : 0)
                + (takesBodyOfAnother(row, index) ? DOUBLED_LINE : doubling(row - 1, index - 1))
                + (isInNamedDefinition(index) ? IN_NAMED_DEFINITION : 0);
        if (from.row < 0) {
            return placing + (empty && snippet.markers(0, row) == 0 ? REACHES_END : 0);
        }
        boolean balanced = from.imbalance
                        + snippet.balance(from.row + 1, snippet.hunkOf(from.row).to())
                == 0;
        return placing
                + (!empty ? 0 : rows.opener(hunk.from()) >= 0 ? EMPTY_MARKER_IN_BLOCK : EMPTY_MARKER)
                + (balanced ? 0 : IMBALANCE_AT_MARKER)
                + ending(from);
    }

    /** A new opener right under an old one, and as deep, would leave that one without a body. */
    private boolean takesBodyOfAnother(int row, int index) {
        return row > snippet.hunkOf(row).from()
                && rows.parent(row) == row - 1
                && lines.parent(index) == index - 1
                && index > 0
                && rows.indent(row) == lines.indent(index)
                && rows.indent(row - 1) == lines.indent(index - 1)
                && !likeness.isEqual(row - 1, index - 1);
    }

    private boolean isInNamedDefinition(int index) {
        return !instruction.text().isEmpty()
                && file.declarations()
                        .at(file.declarations().enclosing(index))
                        .filter(outer ->
                                outer.kind() == Declaration.Kind.FUNCTION && instruction.names(outer.simpleName()))
                        .isPresent();
    }

    /** Scores how the hunk ends whose last anchor is the given one. */
    double ending(Step last) {
        if (last.row < 0) {
            return 0;
        }
        boolean idle = !last.changed && last.row == snippet.hunkOf(last.row).to() - 1;
        return idle ? IDLE_HUNK : leavesEmptyBlock(last) ? DOUBLED_LINE : doubling(last.row + 1, last.index + 1);
    }

    /** A new last row that opens a block needs lines under it for the marker to stand for. */
    private boolean leavesEmptyBlock(Step last) {
        int row = last.row + 1;
        return row == snippet.hunkOf(last.row).to() - 1
                && rows.code(row).endsWith("{")
                && last.index + 1 < file.size()
                && lines.isCloser(last.index + 1)
                && lines.indent(last.index + 1) == rows.indent(row) + last.shift;
    }

    /** Comments, annotations and closers do repeat from one statement to the next. */
    private double doubling(int row, int index) {
        boolean doubled = likeness.wouldDouble(row, index)
                && !inNewBlock.get(row)
                && rows.isCode(row)
                && !rows.isAnnotation(row)
                && rows.opener(row) < 0
                && rows.closer(row) < 0;
        return doubled ? DOUBLED_LINE : 0;
    }
}
