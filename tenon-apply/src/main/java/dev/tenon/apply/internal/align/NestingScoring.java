package dev.tenon.apply.internal.align;

import static dev.tenon.apply.internal.align.measure.Weights.CHANGED_UNDER_NEW_PARENT;
import static dev.tenon.apply.internal.align.measure.Weights.CLOSER_AFTER_MARKER;
import static dev.tenon.apply.internal.align.measure.Weights.CLOSER_OF_NEW_BLOCK;
import static dev.tenon.apply.internal.align.measure.Weights.INSIDE_SHOWN_BLOCK;
import static dev.tenon.apply.internal.align.measure.Weights.LOST_CLOSER;
import static dev.tenon.apply.internal.align.measure.Weights.OTHER_CLOSER;
import static dev.tenon.apply.internal.align.measure.Weights.OUTSIDE_SHOWN_BLOCK;
import static dev.tenon.apply.internal.align.measure.Weights.SHIFTED_CLOSER;
import static dev.tenon.apply.internal.align.measure.Weights.SHIFT_CHANGES;

import dev.tenon.apply.internal.align.measure.Likeness;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.source.internal.Layout;

/** Scores whether an anchor is in the block, and at the depth, that the anchors before it call for. */
final class NestingScoring {

    private final Snippet snippet;
    private final Layout rows;
    private final Layout lines;
    private final Likeness likeness;

    NestingScoring(Snippet snippet, Listing file, Likeness likeness) {
        this.snippet = snippet;
        this.likeness = likeness;
        rows = snippet.layout();
        lines = file.layout();
    }
    /** Finds the block that a step is in, and charges it for each anchored block whose closer it passes over. */
    void leaveBlocks(Step from, Step to) {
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
    boolean isUnderNewOpener(Step from, int row, int index) {
        int opener = rows.opener(row) >= 0 ? rows.head(row) : rows.parent(row);
        boolean wrapped = likeness.isEqual(row, index) && likeness.places(row).length == 1 && rows.opener(row) < 0;
        return opener >= snippet.hunkOf(row).from()
                && from.indexOf(opener) < 0
                && !wrapped
                && snippet.row(row).kind() == Row.Kind.PLAIN;
    }

    double nesting(Step from, int row, int index) {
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

    double shifting(Step from, Step to) {
        if (to.shift == 0) {
            return 0;
        }
        return to.shift != from.shift
                ? SHIFT_CHANGES
                : rows.opener(to.row) < 0 && rows.isCloser(to.row) ? SHIFTED_CLOSER : 0;
    }
}
