package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.internal.Indent;
import dev.tenon.source.internal.Language;
import dev.tenon.source.internal.Layout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A lazy edit as rows. Markers divide it into hunks. */
public final class Snippet {
    private final List<Row> rows;
    private final Language language;
    private final Layout layout;
    private final Declarations declarations;
    private final List<Hunk> hunks = new ArrayList<>();
    private final BitSet signed = new BitSet();
    private final int[] hunkOf;
    private final int[] markersBefore;
    private final int[] balanceBefore;

    /**
     * The rows from {@code from} up to but not including {@code to}, none of them a marker.
     *
     * @param number its place in the snippet, from 0
     */
    public record Hunk(int number, int from, int to) {}

    public Snippet(List<Row> rows, Language language) {
        this.rows = List.copyOf(rows);
        this.language = language;
        layout = Layout.ofFragment(
                IntStream.range(0, size()).mapToObj(this::shape).toList(), language);
        declarations = new Declarations(layout, size(), language);
        hunkOf = new int[size()];
        markersBefore = new int[size() + 1];
        balanceBefore = new int[size() + 1];
        for (int row = 0, from = 0; row < size(); row++) {
            boolean marker = row(row).isMarker();
            markersBefore[row + 1] = markersBefore[row] + (marker ? 1 : 0);
            balanceBefore[row + 1] = balanceBefore[row] + layout.balance(row);
            hunkOf[row] = marker ? -1 : hunks.size();
            if (!marker && row(row).kind() != Row.Kind.PLAIN) {
                signed.set(hunks.size());
            }
            if (marker) {
                from = row + 1;
            } else if (row + 1 == size() || row(row + 1).isMarker()) {
                hunks.add(new Hunk(hunks.size(), from, row + 1));
            }
        }
    }

    /** Returns a snippet of other rows, for the same file. */
    public Snippet withRows(List<Row> newRows) {
        return new Snippet(newRows, language);
    }

    public int size() {
        return rows.size();
    }

    public List<Row> rows() {
        return rows;
    }

    public Row row(int row) {
        return rows.get(row);
    }

    public String text(int row) {
        return rows.get(row).text();
    }

    /** Returns the nesting of the rows. Removed rows take no part in it. */
    public Layout layout() {
        return layout;
    }

    public Declarations declarations() {
        return declarations;
    }

    public List<Hunk> hunks() {
        return Collections.unmodifiableList(hunks);
    }

    /** Returns the hunk of a row that is no marker. */
    public Hunk hunkOf(int row) {
        return hunks.get(hunkOf[row]);
    }

    /** Returns the number of markers from {@code from} up to but not including {@code to}. */
    public int markers(int from, int to) {
        return markersBefore[to] - markersBefore[from];
    }

    /** Tells whether any row of a hunk came with a plus or a minus. */
    public boolean hasSigns(Hunk hunk) {
        return signed.get(hunk.number());
    }

    /** Returns the first of the comments and annotations above a row that no blank line parts from it. */
    public int attachedLead(int row) {
        int first = layout.lead(row);
        int lead = row;
        while (lead > first && row(lead).blanksBefore() == 0) {
            lead--;
        }
        return lead;
    }

    public boolean hasMarkers() {
        return markers(0, size()) > 0;
    }

    /** Returns how many more blocks the rows from {@code from} up to {@code to} open than they close. */
    public int balance(int from, int to) {
        return balanceBefore[to] - balanceBefore[from];
    }

    /** Names a hunk in a message, by its first row that has a word. */
    public String describe(Hunk hunk) {
        int row = IntStream.range(hunk.from(), hunk.to())
                .filter(at -> text(at).chars().anyMatch(Character::isLetter))
                .findFirst()
                .orElse(hunk.from());
        return (hunks.size() == 1 ? "the hunk" : "hunk " + (hunk.number() + 1)) + " (" + Refusal.quote(text(row)) + ")";
    }

    /** A marker that is all of a block's body counts as a statement, so that the block's closer finds its opener. */
    private String shape(int row) {
        if (!row(row).isMarker()) {
            return row(row).kind() == Row.Kind.REMOVED ? "" : text(row);
        }
        int indent = Indent.width(text(row));
        boolean wholeBody = row > 0
                && row + 1 < size()
                && indent > Indent.width(text(row - 1))
                && Indent.width(text(row + 1)) == Indent.width(text(row - 1));
        return wholeBody ? Indent.to(indent, "_", false) : "";
    }
}
