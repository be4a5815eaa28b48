package dev.tenon.apply;

import java.util.List;

/** What came of an edit. */
public sealed interface MergeResult {
    /**
     * The edit was merged.
     *
     * @param text the new text of the file
     * @param notes what its author should know about how the edit was read
     */
    record Merged(String text, List<String> notes) implements MergeResult {}

    /**
     * The edit was not merged.
     *
     * @param message what happened, where, and what to send instead
     */
    record Refused(Reason reason, String message) implements MergeResult {}

    /** Why an edit was refused. */
    enum Reason {
        /** The file does not have the lines that the edit goes by. */
        NOT_FOUND,
        /** The edit has two readings that are about equally good. */
        AMBIGUOUS,
        /** The edit is malformed. */
        INVALID,
        /** The result would have a leftover marker, a new syntax error or a doubled definition. */
        UNSOUND,
        /** The file already is as the edit would make it. */
        UNCHANGED,
        /** The file or the edit is over the size limit. */
        TOO_LARGE
    }
}
