package dev.tenon.apply.internal.align;

import static dev.tenon.apply.internal.align.measure.Weights.CLOSER_AFTER_MARKER;
import static dev.tenon.apply.internal.align.measure.Weights.CONTEXT_AT_EDGE;
import static dev.tenon.apply.internal.align.measure.Weights.ENOUGH_EVIDENCE;
import static dev.tenon.apply.internal.align.measure.Weights.IMBALANCE_AT_END;
import static dev.tenon.apply.internal.align.measure.Weights.IN_CONTEXT;
import static dev.tenon.apply.internal.align.measure.Weights.IN_NAMED_DEFINITION;
import static dev.tenon.apply.internal.align.measure.Weights.LATER_CHANGED_LINE;
import static dev.tenon.apply.internal.align.measure.Weights.LATER_COMMON_LINE;
import static dev.tenon.apply.internal.align.measure.Weights.LATER_RARE_LINE;
import static dev.tenon.apply.internal.align.measure.Weights.MAYBE_RENAMED;
import static dev.tenon.apply.internal.align.measure.Weights.REACHES_END;
import static dev.tenon.apply.internal.align.measure.Weights.SAME_DEFINITION;
import static dev.tenon.apply.internal.align.measure.Weights.SIGNED_ROW;
import static dev.tenon.apply.internal.align.measure.Weights.UNDER_NEW_OPENER;

import dev.tenon.apply.internal.align.measure.Likeness;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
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

    private final BitSet inNewBlock;
    private final boolean mayRename;
    private final GapScoring gaps;
    private final MarkerScoring markers;
    private final NestingScoring blocks;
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

        rows = snippet.layout();
        lines = file.layout();
        inNewBlock = NewBlocks.of(snippet, file, likeness, instruction);
        gaps = new GapScoring(snippet, file, instruction);
        markers = new MarkerScoring(snippet, file, likeness, instruction, inNewBlock);
        blocks = new NestingScoring(snippet, file, likeness);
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
            return new Worth(named + score, 0, 0);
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
                + (own > 0 && blocks.isUnderNewOpener(from, row, index) ? own * UNDER_NEW_OPENER : own)
                + (jump ? markers.jump(from, row, index) : gaps.score(from, row, index))
                + (removed ? 0 : blocks.nesting(from, row, index) + blocks.shifting(from, step));
        blocks.leaveBlocks(from, step);
        return step;
    }

    /** Returns the step that ends an alignment. */
    Step finish(Step from) {
        Step end = new Step(snippet.size(), file.size(), from);
        boolean balanced = from.imbalance + snippet.balance(from.row + 1, snippet.size()) == 0;
        boolean atEnd = from.row >= 0 && from.index == file.size() - 1 && !closesAnother(from);
        boolean marked = snippet.markers(from.row + 1, snippet.size()) > 0;
        end.score = from.score
                + (atEnd && !marked ? REACHES_END : 0)
                + (balanced ? 0 : IMBALANCE_AT_END)
                + markers.ending(from);
        blocks.leaveBlocks(from, end);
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
