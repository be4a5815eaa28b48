package dev.tenon.apply.internal.snippet;

/**
 * A line of a snippet that is not blank.
 *
 * @param blanksBefore the number of blank lines directly above it
 */
public record Row(Kind kind, String text, int blanksBefore) {
    /** What the snippet says about a line. */
    public enum Kind {
        /** Context or a new line; only the file can tell. */
        PLAIN,
        /** Marked as new by a plus sign. */
        ADDED,
        /** Marked for removal by a minus sign. */
        REMOVED,
        /** Stands for lines of the file that stay. */
        MARKER,
        /** Reads like a marker, but may be a comment that is meant to stay. */
        DOUBTFUL_MARKER
    }

    /** A marker that the snippet's author left out. */
    public static final Row IMPLIED_MARKER = new Row(Kind.MARKER, "", 0);

    public boolean isMarker() {
        return kind == Kind.MARKER || kind == Kind.DOUBTFUL_MARKER;
    }

    /** Tells whether this can be a line that the file has. */
    public boolean canMatch() {
        return kind == Kind.PLAIN || kind == Kind.REMOVED;
    }

    Row with(Kind newKind, String newText) {
        return new Row(newKind, newText, blanksBefore);
    }
}
