package dev.tenon.apply.internal.align;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last anchor of a partial alignment, with what scoring the next anchor needs to know of the earlier ones. */
final class Step {
    final int row;
    final int index;
    final @Nullable Step previous;

    double score;

    /** How much the anchors of this hunk have already shown about its place. */
    double evidence;

    /** Whether this hunk has departed from the file yet. */
    boolean changed;

    /** How many more blocks the merged text has open here than the file had. */
    int imbalance;

    /** How much deeper the line is indented than the row. */
    int shift;

    /** The nearest earlier step whose row's statement has not ended yet. */
    @Nullable
    Step outer;

    /** The other steps that led here almost as well, best first. */
    List<Step> rivals = List.of();

    Step(int row, int index, @Nullable Step previous) {
        this.row = row;
        this.index = index;
        this.previous = previous;
    }

    /** Returns the index of a row whose statement is still open, or -1 if the row is new. */
    int indexOf(int openRow) {
        Step step = this;
        while (step != null && step.row > openRow) {
            step = step.outer;
        }
        return step != null && step.row == openRow ? step.index : -1;
    }
}
