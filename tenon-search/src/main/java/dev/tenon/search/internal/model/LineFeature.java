package dev.tenon.search.internal.model;

/** What speaks for or against a line of one of the best chunks. A number in a name is how many lines on each side count too. */
public enum LineFeature {
    QUERY_LENGTH,
    FILE_PROBABILITY,
    CHUNK_PROBABILITY,
    CHUNK_LINES,
    CHUNK_IS_FUNCTION,
    /** The share of the query that is in the name of its definition. */
    CHUNK_IS_NAMED,
    /** The share of the query's terms that it has. */
    TERMS,
    TERMS_1,
    TERMS_4,
    TERMS_12,
    TERMS_4_RELATIVE,
    /** Against the best line of its own chunk. */
    TERMS_4_IN_CHUNK,
    /** Code often follows the comment or condition that has the words. */
    TERMS_ABOVE,
    TERMS_BELOW,
    /** The same, with the terms weighed by how few of the lines under review have them, against the best line. */
    RARE_TERMS,
    RARE_TERMS_2,
    RARE_TERMS_7,
    LEADING_WORDS,
    LEADING_WORDS_3,
    IDENTIFIERS,
    IDENTIFIERS_3,
    RELATED_WORDS,
    RELATED_WORDS_3,
    /** The longest run of words that the query has in the same order, as when it quotes an error message. */
    PHRASE,
    PHRASE_3,
    /** It has a text that the query puts in quotes or writes as code. */
    QUOTED,
    QUOTED_3,
    /** How many of its own words are in the query. */
    MATCHING_SHARE,
    /** It uses the name of a probable chunk. */
    CALLS_BEST,
    LENGTH,
    /** How much deeper it is than its chunk's declaration. */
    INDENT,
    LINES_FROM_HEAD,
    LINES_TO_END,
    IS_HEAD,
    IS_ABOVE_HEAD,
    IS_COMMENT,
    IS_IMPORT,
    IS_CONDITION,
    IS_RETURN,
    HAS_CALL,
    HAS_ASSIGNMENT,
    HAS_STRING
}
