package dev.tenon.search.internal.model;

/** What speaks for or against a file. A share of the query weighs its terms by their rarity. */
public enum FileFeature {
    /** The logarithm of the query's number of words. A report is weighed otherwise than a short question. */
    QUERY_LENGTH,
    QUERY_IS_SYMBOL,
    /** The share of the query that the file has, by BM25. */
    BM25,
    /** The same, against that of the best file. */
    BM25_RELATIVE,
    /** The share of the query's words that it has at all. */
    COVERAGE,
    /** BM25 for the first words, which name the subject. */
    LEADING_WORDS,
    /** BM25 for the query's identifiers of several words. */
    IDENTIFIERS,
    /** BM25 for two words of the query as one identifier. */
    JOINED_WORDS,
    /** BM25 where a synonym can stand in for a missing word, against that of the best file. */
    RELATED_WORDS,
    /** The share of the query's words that it has, or has a synonym of. */
    RELATED_COVERAGE,
    /** BM25 for its best chunk. */
    BEST_CHUNK,
    BEST_CHUNK_RELATIVE,
    /** The most of the query's words that one chunk has. */
    CHUNK_COVERAGE,
    /** The mean BM25 of its chunks against the best mean: whether all of it is about the query. */
    MATCHING_CHUNKS,
    /** The share of the query that is in its name. */
    QUERY_IN_NAME,
    /** The share of its name that is in the query, so that {@code Logger} beats {@code LoggerFactory}. */
    NAME_IN_QUERY,
    /** How close the embedding of its name is to the query's. */
    NAME_SIMILARITY,
    /** How many words of the query are in the names of its folders. */
    QUERY_IN_FOLDERS,
    /** The share of its own folder's name that is in the query. */
    FOLDER_IN_QUERY,
    PATH_MENTIONED,
    /** It defines the symbol that is the whole query. */
    DEFINES_SYMBOL,
    /** It defines a symbol that a question mentions. */
    DEFINES_MENTIONED,
    NAMED_AFTER_SYMBOL,
    /** It defines something whose name is made of words of the query. */
    DEFINES_WORDS,
    /** BM25 over the names of all that it defines. */
    WORDS_IN_DEFINITIONS,
    /** How close its embedding is to the query's. */
    EMBEDDING,
    /** The same, as far as no file has the query's own words. */
    EMBEDDING_ALONE,
    /** Long files do more of the work. */
    SIZE,
    /** How close its embedding is to the mean of the candidates'. Such a file is close to any query. */
    TYPICALITY,
    /** How close the query is to what sets its embedding apart from that mean. */
    DISTINCT_EMBEDDING,
    /** BM25 for its first chunk, which often says what it is for. */
    FIRST_CHUNK,
    /** BM25 for its best chunk that starts a type, with the type's comment. */
    TYPE_CHUNK,
    /** How close each word of its name comes to some word of the query, on average. */
    NAME_NEAR_QUERY,
    /** How close each word of the query comes to some word of its name. */
    QUERY_NEAR_NAME,
    /** What lies deep under other code is more often a detail. */
    DEPTH,
    /** How much other files use its name. */
    NAME_USES,
    /** It defines no function or type, and the query does not ask for documents or settings. */
    NO_CODE,
    PROSE,
    /** It is a test or an example, and the query does not ask for that. */
    TEST,
    GENERATED,
    /** It is a test, a document or generated, and the query asks for that. */
    ASKED_FOR
}
