package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.settle.reading.Reading;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.source.internal.Indent;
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

    private final Reading reading;
    private final int[] shifts;
    private final BitSet renested = new BitSet();

    Indentation(Reading reading) {
        this.reading = reading;
        shifts = new int[reading.snippet.size()];
        int carried = 0;
        for (Snippet.Hunk hunk : reading.snippet.hunks()) {
            int[] anchors = IntStream.range(hunk.from(), hunk.to())
                    .filter(row -> reading.indexOf(row) >= 0
                            && reading.snippet.row(row).kind() == Row.Kind.PLAIN)
                    .toArray();
            Arrays.stream(anchors).filter(row -> isRenested(row, hunk)).forEach(renested::set);
            carried = anchors.length == 0 ? removedShift(hunk).orElse(carried) : commonShift(anchors, hunk);
            Arrays.fill(shifts, hunk.from(), hunk.to(), carried);
            excuseSloppyRows(hunk, anchors, carried);
            keepSignedRowsInPlace(hunk);
        }
    }

    /** Returns how many columns a row moves to the right. */
    int shift(int row) {
        return shifts[row];
    }

    /** Returns the column at which a row will start. */
    int column(int row) {
        return reading.rows.indent(row) + shifts[row];
    }

    private int offset(int row) {
        return reading.lines.indent(reading.indexOf(row)) - Indent.width(reading.snippet.text(row));
    }

    /** A line that the edit moves into or out of a block says nothing about how the snippet is indented. */
    private boolean isRenested(int row, Snippet.Hunk hunk) {
        int index = reading.indexOf(row);
        if (reading.lines.isInString(index) && !renested.get(Math.max(0, row - 1))) {
            return false;
        }
        if (reading.rows.opener(row) >= hunk.from()) {
            int opener = reading.rows.opener(row);
            return reading.indexOf(opener) < 0
                    || renested.get(opener)
                    || reading.indexOf(opener) != reading.lines.opener(index);
        }
        int parentRow = reading.rows.parent(row);
        int parent = reading.lines.parent(index);
        if (parentRow >= hunk.from()) {
            return reading.indexOf(parentRow) != parent || renested.get(parentRow);
        }
        int firstIndex = IntStream.range(hunk.from(), row + 1)
                .map(reading::indexOf)
                .filter(at -> at >= 0)
                .findFirst()
                .orElse(index);
        return parent >= firstIndex
                && (reading.rowOf(parent) >= 0
                        || reading.snippet.hasMarkers()
                        || !reading.snippet.declarations().defines(row));
    }

    private int commonShift(int[] anchors, Snippet.Hunk hunk) {
        int first = offset(anchors[0]);
        if (first == 0 && offset(anchors[anchors.length - 1]) == 0) {
            return 0;
        }
        Map<Integer, Double> votes = new LinkedHashMap<>();
        for (int row : anchors) {
            // Leading white space gets lost from the start of a snippet more often than anywhere else.
            boolean stripped = row == hunk.from() && reading.rows.indent(row) == 0;
            boolean unsure = renested.get(row) || reading.lines.isInString(reading.indexOf(row));
            votes.merge(offset(row), unsure ? UNSURE_VOTE : stripped ? STRIPPED_VOTE : 1, Double::sum);
        }
        if (votes.getOrDefault(0, 0.0) >= STRIPPED_VOTE
                || (votes.values().stream().allMatch(vote -> vote < STRIPPED_VOTE) && wraps(anchors[0], hunk))) {
            return wraps(anchors[0], hunk) && votes.getOrDefault(0, 0.0) < STRIPPED_VOTE
                    ? wrapperShift(anchors[0], hunk)
                    : 0;
        }
        return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private boolean wraps(int row, Snippet.Hunk hunk) {
        return reading.rows.parent(row) >= hunk.from();
    }

    /** With nothing but wrapped lines to go by, the new block starts where the first of them stood. */
    private int wrapperShift(int row, Snippet.Hunk hunk) {
        int outermost = row;
        while (reading.rows.parent(outermost) >= hunk.from()) {
            outermost = reading.rows.parent(outermost);
        }
        return offset(row) == 0 ? 0 : reading.lines.indent(reading.indexOf(row)) - reading.rows.indent(outermost);
    }

    private OptionalInt removedShift(Snippet.Hunk hunk) {
        return IntStream.range(hunk.from(), hunk.to())
                .filter(row -> reading.snippet.row(row).kind() == Row.Kind.REMOVED && reading.indexOf(row) >= 0)
                .map(this::offset)
                .findFirst();
    }

    /**
     * A row that is out of line for no reason in the structure was copied carelessly, unless the rows on both sides of
     * it are exact. Its line stays where it is, and new rows under it go by it.
     */
    private void excuseSloppyRows(Snippet.Hunk hunk, int[] anchors, int common) {
        int firstExact = Arrays.stream(anchors)
                .filter(row -> offset(row) == common)
                .min()
                .orElse(hunk.to());
        int lastExact = Arrays.stream(anchors)
                .filter(row -> offset(row) == common)
                .max()
                .orElse(-1);
        for (int at = 0; at < anchors.length; at++) {
            int row = anchors[at];
            boolean deliberate = renested.get(row) || (row > firstExact && row < lastExact && common == 0);
            if (offset(row) != common && !deliberate) {
                int next = at + 1 < anchors.length ? anchors[at + 1] : hunk.to();
                boolean alone = next < hunk.to() && offset(next) == common;
                Arrays.fill(shifts, at == 0 ? hunk.from() : row, alone ? row + 1 : next, offset(row));
            }
        }
    }

    /** Where changes are marked by signs, the other rows change nothing, and the new ones are indented for the file. */
    private void keepSignedRowsInPlace(Snippet.Hunk hunk) {
        if (!reading.snippet.hasSigns(hunk)) {
            return;
        }
        Map<Integer, Integer> byIndent = new HashMap<>();
        int usual = shifts[hunk.from()];
        for (int row = hunk.from(); row < hunk.to(); row++) {
            int indent = Indent.width(reading.snippet.text(row));
            if (reading.indexOf(row) >= 0) {
                shifts[row] = offset(row);
                if (reading.snippet.row(row).kind() == Row.Kind.REMOVED) {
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
