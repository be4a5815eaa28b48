package dev.tenon.search.internal.model;

/** What speaks for or against a chunk of one of the best files. */
public enum ChunkFeature {
    QUERY_LENGTH,
    /** Its logarithm, as for all probabilities here. */
    FILE_PROBABILITY,
    CHUNKS_IN_FILE,
    BM25,
    BM25_RELATIVE,
    /** Against the best chunk of its own file. */
    BM25_IN_FILE,
    COVERAGE,
    LEADING_WORDS,
    IDENTIFIERS,
    JOINED_WORDS,
    /** The query's terms, weighed by how few chunks of this file have them, against the file's best chunk. */
    DISTINCTIVE_WORDS,
    RELATED_WORDS,
    /** The better BM25 of the chunks before and after it. */
    NEIGHBOURS,
    DEFINES_SYMBOL,
    DEFINES_WORDS,
    WORDS_IN_DEFINITIONS,
    /** It uses the name of one of the chunks that match best. */
    CALLS_BEST,
    CALLED_BY_BEST,
    LINES,
    WORDS_PER_LINE,
    IS_FUNCTION,
    IS_TYPE,
    /** It is a member, or a later part of a long definition. */
    IS_INSIDE,
    /** Imports and licences mention much and answer little. */
    IS_FIRST
}
