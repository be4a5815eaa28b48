package dev.tenon.apply.internal.render;

import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.source.text.Indent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Decides how far each row moves sideways, from how its hunk's anchors sit in the file. */
final class Indentation {
    /** A row that was nested anew, or is in a string, counts only if no other does. */
    private static final double UNSURE_VOTE = 0.001;

    /** A first row that may have lost its indentation loses a tie. */
    private static final double STRIPPED_VOTE = 0.9;

    private final Anchors anchors;
    private final int[] shifts;
    private final BitSet renested = new BitSet();

    Indentation(Anchors anchors) {
        this.anchors = anchors;
        shifts = new int[anchors.snippet.size()];
        int carried = 0;
        for (Snippet.Hunk hunk : anchors.snippet.hunks()) {
            int[] anchored = IntStream.range(hunk.from(), hunk.to())
                    .filter(row -> anchors.indexOf(row) >= 0
                            && anchors.snippet.row(row).kind() == Row.Kind.PLAIN)
                    .toArray();
            Arrays.stream(anchored).filter(row -> isRenested(row, hunk)).forEach(renested::set);
            carried = anchored.length == 0 ? removedShift(hunk).orElse(carried) : commonShift(anchored, hunk);
            Arrays.fill(shifts, hunk.from(), hunk.to(), carried);
            excuseSloppyRows(hunk, anchored, carried);
            keepSignedRowsInPlace(hunk);
        }
    }

    /** Returns how many columns a row moves to the right. */
    int shift(int row) {
        return shifts[row];
    }

    /** Returns the column at which a row will start. */
    int column(int row) {
        return anchors.rows.indent(row) + shifts[row];
    }

    private int offset(int row) {
        return anchors.lines.indent(anchors.indexOf(row)) - Indent.width(anchors.snippet.text(row));
    }

    /** A line that the edit moves into or out of a block says nothing about how the snippet is indented. */
    private boolean isRenested(int row, Snippet.Hunk hunk) {
        int index = anchors.indexOf(row);
        if (anchors.lines.isInString(index) && !renested.get(Math.max(0, row - 1))) {
            return false;
        }
        if (anchors.rows.opener(row) >= hunk.from()) {
            int opener = anchors.rows.opener(row);
            return anchors.indexOf(opener) < 0
                    || renested.get(opener)
                    || anchors.indexOf(opener) != anchors.lines.opener(index);
        }
        int parentRow = anchors.rows.parent(row);
        int parent = anchors.lines.parent(index);
        if (parentRow >= hunk.from()) {
            return anchors.indexOf(parentRow) != parent || renested.get(parentRow);
        }
        int firstIndex = IntStream.range(hunk.from(), row + 1)
                .map(anchors::indexOf)
                .filter(at -> at >= 0)
                .findFirst()
                .orElse(index);
        return parent >= firstIndex
                && (anchors.rowOf(parent) >= 0
                        || anchors.snippet.hasMarkers()
                        || !anchors.snippet.declarations().defines(row));
    }

    private int commonShift(int[] anchored, Snippet.Hunk hunk) {
        int first = offset(anchored[0]);
        if (first == 0 && offset(anchored[anchored.length - 1]) == 0) {
            return 0;
        }
        Map<Integer, Double> votes = new LinkedHashMap<>();
        for (int row : anchored) {
            // Leading white space gets lost from the start of a snippet more often than anywhere else.
            boolean stripped = row == hunk.from() && anchors.rows.indent(row) == 0;
            boolean unsure = renested.get(row) || anchors.lines.isInString(anchors.indexOf(row));
            votes.merge(offset(row), unsure ? UNSURE_VOTE : stripped ? STRIPPED_VOTE : 1, Double::sum);
        }
        if (votes.getOrDefault(0, 0.0) >= STRIPPED_VOTE
                || (votes.values().stream().allMatch(vote -> vote < STRIPPED_VOTE) && wraps(anchored[0], hunk))) {
            return wraps(anchored[0], hunk) && votes.getOrDefault(0, 0.0) < STRIPPED_VOTE
                    ? wrapperShift(anchored[0], hunk)
                    : 0;
        }
        return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private boolean wraps(int row, Snippet.Hunk hunk) {
        return anchors.rows.parent(row) >= hunk.from();
    }

    /** With nothing but wrapped lines to go by, the new block starts where the first of them stood. */
    private int wrapperShift(int row, Snippet.Hunk hunk) {
        int outermost = row;
        while (anchors.rows.parent(outermost) >= hunk.from()) {
            outermost = anchors.rows.parent(outermost);
        }
        return offset(row) == 0 ? 0 : anchors.lines.indent(anchors.indexOf(row)) - anchors.rows.indent(outermost);
    }

    private OptionalInt removedShift(Snippet.Hunk hunk) {
        return IntStream.range(hunk.from(), hunk.to())
                .filter(row -> anchors.snippet.row(row).kind() == Row.Kind.REMOVED && anchors.indexOf(row) >= 0)
                .map(this::offset)
                .findFirst();
    }

    /**
     * A row that is out of line for no reason in the structure was copied carelessly, unless the rows on both sides of
     * it are exact. Its line stays where it is, and new rows under it go by it.
     */
    private void excuseSloppyRows(Snippet.Hunk hunk, int[] anchored, int common) {
        int firstExact = Arrays.stream(anchored)
                .filter(row -> offset(row) == common)
                .min()
                .orElse(hunk.to());
        int lastExact = Arrays.stream(anchored)
                .filter(row -> offset(row) == common)
                .max()
                .orElse(-1);
        for (int at = 0; at < anchored.length; at++) {
            int row = anchored[at];
            boolean deliberate = renested.get(row) || (row > firstExact && row < lastExact && common == 0);
            if (offset(row) != common && !deliberate) {
                int next = at + 1 < anchored.length ? anchored[at + 1] : hunk.to();
                boolean alone = next < hunk.to() && offset(next) == common;
                Arrays.fill(shifts, at == 0 ? hunk.from() : row, alone ? row + 1 : next, offset(row));
            }
        }
    }

    /** Where changes are marked by signs, the other rows change nothing, and the new ones are indented for the file. */
    private void keepSignedRowsInPlace(Snippet.Hunk hunk) {
        if (!anchors.snippet.hasSigns(hunk)) {
            return;
        }
        Map<Integer, Integer> byIndent = new HashMap<>();
        int usual = shifts[hunk.from()];
        for (int row = hunk.from(); row < hunk.to(); row++) {
            int indent = Indent.width(anchors.snippet.text(row));
            if (anchors.indexOf(row) >= 0) {
                shifts[row] = offset(row);
                if (anchors.snippet.row(row).kind() == Row.Kind.REMOVED) {
                    usual = offset(row);
                    byIndent.putIfAbsent(indent, usual);
                }
            } else {
                int shift = byIndent.getOrDefault(indent, usual);
                shifts[row] = Math.abs(shift) <= 1 ? 0 : shift;
            }
        }
    }
}
