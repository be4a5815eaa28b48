package dev.tenon.apply.internal.patch;

/** The ways in which a patch can be written. */
public enum Format {
    SEARCH_REPLACE,
    UNIFIED_DIFF,
    /** Between {@code *** Begin Patch} and {@code *** End Patch}. */
    ENVELOPE
}
