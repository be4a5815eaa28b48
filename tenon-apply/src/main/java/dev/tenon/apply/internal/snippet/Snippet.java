package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A lazy edit as rows. Markers divide it into hunks. */
public final class Snippet {
    private final List<Row> rows;
    private final Language language;
    private final Variant variant;
    private final Layout layout;
    private final Declarations declarations;
    private final List<Hunk> hunks = new ArrayList<>();
    private final BitSet signed = new BitSet();
    private final Map<String, int[]> rowsWith = new HashMap<>();
    private final byte[] placeholderLevels;
    private final boolean indentsMarkers;
    private final int[] hunkOf;
    private final int[] markersBefore;
    private final int[] removalsBefore;
    private final int[] balanceBefore;

    /**
     * The rows from {@code from} up to but not including {@code to}, none of them a marker.
     *
     * @param number its place in the snippet, from 0
     */
    public record Hunk(int number, int from, int to) {}

    /** How the rows differ from the snippet as it first reads. */
    public enum Variant {
        AS_WRITTEN,
        /** The hunks were put in the order of the file. */
        REORDERED,
        /** What only might be a marker is taken for text. */
        DOUBTFUL_MARKERS_AS_TEXT,
        /** A comment that is repeated between the changes is taken for a marker. */
        REPEATED_COMMENTS_AS_MARKERS
    }

    Snippet(List<Row> rows, Language language, Variant variant) {
        this.variant = variant;
        this.rows = List.copyOf(rows);
        this.language = language;
        layout = Layout.ofFragment(
                IntStream.range(0, size()).mapToObj(this::shape).toList(), language);
        declarations = new Declarations(layout, size(), language);
        placeholderLevels = new byte[size()];
        indentsMarkers = rows.stream().anyMatch(row -> row.isMarker() && Indent.length(row.text()) > 0);
        hunkOf = new int[size()];
        markersBefore = new int[size() + 1];
        removalsBefore = new int[size() + 1];
        balanceBefore = new int[size() + 1];
        for (int row = 0, from = 0; row < size(); row++) {
            boolean marker = row(row).isMarker();
            markersBefore[row + 1] = markersBefore[row] + (marker ? 1 : 0);
            removalsBefore[row + 1] = removalsBefore[row] + (row(row).kind() == Row.Kind.REMOVED ? 1 : 0);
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
    public Snippet variant(List<Row> newRows, Variant how) {
        return new Snippet(newRows, language, how);
    }

    public Variant variant() {
        return variant;
    }

    /** Returns the number of rows with a minus sign from {@code from} up to but not including {@code to}. */
    public int removals(int from, int to) {
        return removalsBefore[to] - removalsBefore[from];
    }

    /** Returns the rows that have a name in their code, as a whole word. The array must not be changed. */
    public int[] rowsWith(String name) {
        return rowsWith.computeIfAbsent(
                name,
                key -> IntStream.range(0, size())
                        .filter(row ->
                                layout.isCode(row) && text(row).contains(name) && Names.occurs(name, layout.code(row)))
                        .toArray());
    }

    /** Tells whether any marker is indented. If none is, their columns say nothing. */
    public boolean indentsMarkers() {
        return indentsMarkers;
    }

    /** Returns how much a row reads like a placeholder: 0 not at all, 1 as any short comment does, up to 3. */
    public int placeholderLevel(int row) {
        if (placeholderLevels[row] == 0) {
            boolean lone = isLoneComment(row);
            boolean worded = lone && ElisionMarkers.hasKeepingWord(text(row));
            boolean spelled = lone && ElisionMarkers.judge(text(row)) != ElisionMarkers.Verdict.NO;
            placeholderLevels[row] = (byte) (1 + (spelled ? 3 : worded ? 2 : lone ? 1 : 0));
        }
        return placeholderLevels[row] - 1;
    }

    /** Tells whether a row is a short comment, in the syntax of any language, that does not go on from the row above. */
    private boolean isLoneComment(int row) {
        return ElisionMarkers.isShortComment(text(row), language)
                && (row == 0
                        || row(row).blanksBefore() > 0
                        || !layout.isComment(row - 1)
                        || ElisionMarkers.judge(text(row)) != ElisionMarkers.Verdict.NO);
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
    public int leadingCommentStart(int row) {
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
