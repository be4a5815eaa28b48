package dev.tenon.apply.internal.align;

import static dev.tenon.apply.internal.align.Weights.CHANGED_UNDER_NEW_PARENT;
import static dev.tenon.apply.internal.align.Weights.CLOSER_AFTER_MARKER;
import static dev.tenon.apply.internal.align.Weights.CLOSER_OF_NEW_BLOCK;
import static dev.tenon.apply.internal.align.Weights.CONTEXT_AT_EDGE;
import static dev.tenon.apply.internal.align.Weights.DOUBLED_LINE;
import static dev.tenon.apply.internal.align.Weights.EMPTY_MARKER;
import static dev.tenon.apply.internal.align.Weights.EMPTY_MARKER_IN_BLOCK;
import static dev.tenon.apply.internal.align.Weights.ENOUGH_EVIDENCE;
import static dev.tenon.apply.internal.align.Weights.IDLE_HUNK;
import static dev.tenon.apply.internal.align.Weights.IMBALANCE_AT_END;
import static dev.tenon.apply.internal.align.Weights.IMBALANCE_AT_MARKER;
import static dev.tenon.apply.internal.align.Weights.INSIDE_SHOWN_BLOCK;
import static dev.tenon.apply.internal.align.Weights.IN_CONTEXT;
import static dev.tenon.apply.internal.align.Weights.IN_NAMED_DEFINITION;
import static dev.tenon.apply.internal.align.Weights.LATER_CHANGED_LINE;
import static dev.tenon.apply.internal.align.Weights.LATER_COMMON_LINE;
import static dev.tenon.apply.internal.align.Weights.LATER_RARE_LINE;
import static dev.tenon.apply.internal.align.Weights.LOST_CLOSER;
import static dev.tenon.apply.internal.align.Weights.MAYBE_RENAMED;
import static dev.tenon.apply.internal.align.Weights.NEAR_EDGE;
import static dev.tenon.apply.internal.align.Weights.NEW_CLOSER_FIRST;
import static dev.tenon.apply.internal.align.Weights.OTHER_CLOSER;
import static dev.tenon.apply.internal.align.Weights.OUTSIDE_SHOWN_BLOCK;
import static dev.tenon.apply.internal.align.Weights.PLACING_A_HUNK;
import static dev.tenon.apply.internal.align.Weights.REACHES_END;
import static dev.tenon.apply.internal.align.Weights.SAME_DEFINITION;
import static dev.tenon.apply.internal.align.Weights.SHIFTED_CLOSER;
import static dev.tenon.apply.internal.align.Weights.SHIFT_CHANGES;
import static dev.tenon.apply.internal.align.Weights.SIGNED_ROW;
import static dev.tenon.apply.internal.align.Weights.UNDER_NEW_OPENER;

import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Layout;
import java.util.BitSet;

/** Scores an anchor in the light of the anchors before it: what lies between them, and how both are nested. */
final class Scoring {
    /** How many rows at each edge of a hunk are taken for context. */
    private static final int CONTEXT_ROWS = 3;

    private final Snippet snippet;
    private final Listing file;
    private final Layout rows;
    private final Layout lines;
    private final Likeness likeness;
    private final Instruction instruction;
    private final BitSet inNewBlock;
    private final boolean mayRename;
    private final GapScoring gaps;
    private final int[] balanceBefore;

    /**
     * What an anchor is worth by itself.
     *
     * @param sure what it always earns
     * @param asEvidence what it earns as long as the place of its hunk is in doubt
     * @param later the share of that which it earns afterwards
     */
    record Worth(double sure, double asEvidence, double later) {
        /** Returns the most that a step to this anchor can gain, past a marker or not. */
        double most(boolean jump) {
            return sure + asEvidence + (jump ? REACHES_END + IN_NAMED_DEFINITION : 0) + CLOSER_AFTER_MARKER;
        }
    }

    Scoring(Snippet snippet, Listing file, Likeness likeness, Instruction instruction) {
        this.snippet = snippet;
        this.file = file;
        this.likeness = likeness;
        this.instruction = instruction;
        rows = snippet.layout();
        lines = file.layout();
        inNewBlock = NewBlocks.of(snippet, file, likeness, instruction);
        gaps = new GapScoring(snippet, file, instruction);
        mayRename = !snippet.hasMarkers() && !instruction.adds();
        balanceBefore = new int[file.size() + 1];
        for (int index = 0; index < file.size(); index++) {
            balanceBefore[index + 1] = balanceBefore[index] + lines.balance(index);
        }
    }

    /** Tells whether a row is surely new, whatever lines it resembles. */
    boolean isNew(int row) {
        return inNewBlock.get(row) && !mayRename;
    }

    Worth worth(int row, int index) {
        double score = likeness.score(row, index);
        if (snippet.row(row).kind() == Row.Kind.REMOVED
                || (snippet.hasSigns(snippet.hunkOf(row)) && likeness.isEqual(row, index))) {
            return new Worth(score + SIGNED_ROW, 0, 0);
        }

        if (inNewBlock.get(row)) {
            return new Worth(Math.min(score, score * MAYBE_RENAMED), 0, 0);
        }
        if (score <= 0) {
            return new Worth(score, 0, 0);
        }
        Snippet.Hunk hunk = snippet.hunkOf(row);
        double named = likeness.isSameDefinition(row, index) ? SAME_DEFINITION : 0;
        if (isContext(row, index, hunk.from()) || (isContext(row, index, hunk.to() - 1) && !closesOwnBlock(row))) {
            boolean outermost = row == hunk.from() || row == hunk.to() - 1;
            return new Worth(named + score * IN_CONTEXT + (outermost ? CONTEXT_AT_EDGE : 0), score, 1);
        }
        if (row < hunk.from() + CONTEXT_ROWS || row >= hunk.to() - CONTEXT_ROWS) {
            return new Worth(named + score * NEAR_EDGE, 0, 0);
        }
        boolean equal = likeness.isEqual(row, index);
        return new Worth(
                named,
                score,
                !equal ? LATER_CHANGED_LINE : likeness.places(row).length == 1 ? LATER_RARE_LINE : LATER_COMMON_LINE);
    }

    /** Returns the step that anchors a row at an index after an earlier step. */
    Step extend(Step from, int row, int index, Worth worth) {
        boolean jump = from.row < 0 || snippet.markers(from.row + 1, row) > 0;
        boolean removed = snippet.row(row).kind() == Row.Kind.REMOVED;
        boolean equal = likeness.isEqual(row, index) && !removed;
        Step step = new Step(row, index, from);
        double known = jump ? 0 : from.evidence;
        double needed = Math.max(0, Math.min(worth.asEvidence(), ENOUGH_EVIDENCE - known));
        step.evidence = known + worth.asEvidence();
        step.shift = removed ? from.shift : lines.indent(index) - rows.indent(row);
        step.changed = !equal
                || (jump ? row > snippet.hunkOf(row).from() : from.changed || row - from.row + index - from.index > 2);
        step.imbalance = from.imbalance
                + snippet.balance(from.row + 1, row)
                - (jump ? 0 : balanceBefore[index] - balanceBefore[from.index + 1])
                + (equal && !likeness.isLaterBranch(row, index) ? 0 : rows.balance(row) - lines.balance(index));
        double own = worth.sure() + needed + (worth.asEvidence() - needed) * worth.later();
        step.score = from.score
                + (own > 0 && isUnderNewOpener(from, row, index) ? own * UNDER_NEW_OPENER : own)
                + (jump ? jump(from, row, index) : gaps.score(from, row, index))
                + (removed ? 0 : nesting(from, row, index) + shifting(from, step));
        leaveBlocks(from, step);
        return step;
    }

    /** Finds the block that a step is in, and charges it for each anchored block whose closer it passes over. */
    private void leaveBlocks(Step from, Step to) {
        Step outer = from;
        while (outer != null && outer.row >= 0 && rows.end(outer.row) < to.row) {
            int closer = rows.end(outer.row);
            boolean lost = closer > from.row
                    && rows.head(outer.row) == outer.row
                    && rows.opener(closer) >= 0
                    && snippet.markers(outer.row, closer) == 0
                    && lines.closer(outer.index) >= 0;
            to.score += lost ? LOST_CLOSER : 0;
            outer = outer.outer;
        }
        to.outer = outer;
    }

    /** A rare line may have been wrapped in the new block; any other is there by chance. */
    private boolean isUnderNewOpener(Step from, int row, int index) {
        int opener = rows.opener(row) >= 0 ? rows.head(row) : rows.parent(row);
        boolean wrapped = likeness.isEqual(row, index) && likeness.places(row).length == 1 && rows.opener(row) < 0;
        return opener >= snippet.hunkOf(row).from()
                && from.indexOf(opener) < 0
                && !wrapped
                && snippet.row(row).kind() == Row.Kind.PLAIN;
    }

    /** Returns the step that ends an alignment. */
    Step finish(Step from) {
        Step end = new Step(snippet.size(), file.size(), from);
        boolean balanced = from.imbalance + snippet.balance(from.row + 1, snippet.size()) == 0;
        boolean atEnd = from.row >= 0 && from.index == file.size() - 1 && !closesAnother(from);
        boolean marked = snippet.markers(from.row + 1, snippet.size()) > 0;
        end.score =
                from.score + (atEnd && !marked ? REACHES_END : 0) + (balanced ? 0 : IMBALANCE_AT_END) + ending(from);
        leaveBlocks(from, end);
        return end;
    }

    /** Tells whether a row and all rows up to a nearby edge of its hunk are consecutive lines of the file. */
    private boolean isContext(int row, int index, int edge) {
        if (Math.abs(edge - row) >= CONTEXT_ROWS) {
            return false;
        }
        for (int at = Math.min(row, edge); at <= Math.max(row, edge); at++) {
            if (!likeness.isEqual(at, index + at - row)) {
                return false;
            }
        }
        return true;
    }

    private double jump(Step from, int row, int index) {
        Snippet.Hunk hunk = snippet.hunkOf(row);
        boolean empty = index == from.index + 1;
        double placing = PLACING_A_HUNK * Math.min(1, (hunk.to() - hunk.from() - 1) / 4.0);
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
    private double ending(Step last) {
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

    private double nesting(Step from, int row, int index) {
        if (lines.isInString(index)) {
            // Taken by itself, a hunk from inside a long string looks nested, but the file has no blocks there.
            return 0;
        }
        boolean closes = rows.opener(row) >= 0;
        int outerRow = closes ? rows.head(row) : rows.parent(row);
        boolean sameHunk = outerRow >= 0 && snippet.markers(outerRow, row) == 0;
        if (rows.isCloser(row)
                && !(closes && sameHunk)
                && from.row >= snippet.hunkOf(row).from()
                && lines.opener(index) > from.index) {
            // Its opener would be removed, and no other takes its place.
            return OTHER_CLOSER;
        }
        if (outerRow < 0) {
            return 0;
        }
        int outer = from.indexOf(outerRow);
        if (closes) {
            int opener = Math.max(outer, from.indexOf(rows.opener(row)));
            if (opener < 0) {
                return sameHunk ? CLOSER_OF_NEW_BLOCK : 0;
            }
            boolean own = lines.opener(index) >= 0 && lines.head(index) == lines.head(opener);
            return own ? (sameHunk ? 0 : CLOSER_AFTER_MARKER) : sameHunk ? OTHER_CLOSER + LOST_CLOSER : 0;
        }
        if (outer < 0) {
            return sameHunk && !likeness.isEqual(row, index) ? CHANGED_UNDER_NEW_PARENT : 0;
        }
        if (lines.end(outer) == outer) {
            return 0;
        }
        return index > lines.end(outer)
                ? OUTSIDE_SHOWN_BLOCK
                : snippet.markers(from.row + 1, row) > 0 ? INSIDE_SHOWN_BLOCK : 0;
    }

    private double shifting(Step from, Step to) {
        if (to.shift == 0) {
            return 0;
        }
        return to.shift != from.shift
                ? SHIFT_CHANGES
                : rows.opener(to.row) < 0 && rows.isCloser(to.row) ? SHIFTED_CLOSER : 0;
    }

    /** The closer of a block that starts well inside its hunk is not there as context. */
    private boolean closesOwnBlock(int row) {
        return row == snippet.hunkOf(row).to() - 1
                && rows.opener(row) >= snippet.hunkOf(row).from();
    }

    /** The snippet shows which block its closer ends, and the line ends another. */
    private boolean closesAnother(Step step) {
        int opener = rows.opener(step.row) < 0 ? -1 : step.indexOf(rows.head(step.row));
        return opener >= 0
                && lines.head(step.index) != lines.head(opener)
                && snippet.hunkOf(rows.head(step.row)).from() == rows.head(step.row);
    }
}
