package dev.tenon.search.internal.rank;

/**
 * What speaks for or against a file, and how much. The weights were fitted together on labelled queries; see the
 * manual's page on benchmarks before changing one.
 */
public enum Signal {
    /** The share of the query that its best chunk has, by BM25. */
    BEST_CHUNK(3.4),
    /** The same for the whole file. */
    WHOLE_FILE(2.3),
    /** The same, where a synonym can stand in for a missing one. */
    RELATED_WORDS(3.0),
    /** The share of the query that is in its name. */
    QUERY_IN_NAME(0.5),
    /** The share of its name that is in the query, so that {@code Logger} beats {@code LoggerFactory}. */
    NAME_IN_QUERY(1.4),
    /** How many words of the query are in the names of its folders. */
    FOLDER(1.5),
    /** It defines the symbol that is the whole query. This is set so that no number of uses outweighs it. */
    DEFINES_SYMBOL(10),
    /** It defines a symbol that the question mentions. */
    DEFINES_MENTIONED(1.7),
    /** It is named after such a symbol. */
    NAMED_AFTER_SYMBOL(1.2),
    /** It defines something whose name is made of words of the query. */
    DEFINES_WORDS(0.5),
    /** How close its embedding is to the query's. */
    EMBEDDING(5.3),
    /** The same, as far as no file has the query's own words. */
    EMBEDDING_ALONE(8.4),
    /** Long files do more of the work. */
    SIZE(0.4),
    /** What lies deep under other code is more often a detail. */
    DEPTH(-0.6),
    /** It defines no function or type, and the query does not ask for documents or settings. */
    NO_CODE(-3.8),
    /** It is a test, an example, generated or another project's, and the query does not ask for that. */
    ASIDE(-4.9),
    /** It is of the kind that the query asks for. Too few queries do to fit this one. */
    ASKED_FOR(1),
    /** It has the query word for word. */
    QUOTED(3.9);

    final double weight;

    Signal(double weight) {
        this.weight = weight;
    }
}
