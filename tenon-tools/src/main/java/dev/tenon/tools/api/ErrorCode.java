package dev.tenon.tools.api;

/** Why a call failed. */
public enum ErrorCode {
    /** The call names no tool, or its arguments are wrong. */
    INVALID_ARGUMENT,
    /** A file, or the text that an edit goes by, is not there. */
    NOT_FOUND,
    /** An edit fits in more than one way. */
    AMBIGUOUS,
    /** The caller has not seen what the file now has where the edit goes. */
    STALE,
    /** The mode or a rule does not permit it, or the path is outside the workspace. */
    DENIED,
    /** Something is over a size limit. */
    TOO_LARGE,
    /** An edit would damage the file. */
    UNSOUND,
    /** The file already is as the edit would make it. */
    UNCHANGED,
    /** A change cannot be undone, because the file has changed since. */
    CONFLICT,
    /** The call was stopped before it ended. */
    INTERRUPTED,
    /** The system refused, as when the disk is full. */
    FAILED
}
