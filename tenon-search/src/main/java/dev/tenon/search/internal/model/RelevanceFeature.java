package dev.tenon.search.internal.model;

/** What tells a query that the files answer from one about something else. Each is the best value of any candidate. */
public enum RelevanceFeature {
    /** Always 1. A row of zeros stands for "nothing is relevant". */
    BIAS,
    QUERY_LENGTH,
    /** The share of the query's words that no file has. */
    UNKNOWN_WORDS,
    COVERAGE,
    CHUNK_COVERAGE,
    RELATED_COVERAGE,
    BEST_WINDOW,
    PHRASE,
    EMBEDDING,
    NAME_SIMILARITY,
    QUERY_IN_NAME
}
