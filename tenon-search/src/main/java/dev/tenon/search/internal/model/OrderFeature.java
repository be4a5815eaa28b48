package dev.tenon.search.internal.model;

/** What the lines of one of the best files add to what was known of it. */
public enum OrderFeature {
    QUERY_LENGTH,
    FILE_PROBABILITY,
    /** That of all its lines together. */
    LINE_PROBABILITY,
    /** The greatest share of the query in one line. */
    BEST_LINE,
    /** The same for nine lines. */
    BEST_WINDOW,
    /** Its longest run of the query's words, as a share of the query, squared since a short run may be chance. */
    PHRASE,
    QUOTED
}
