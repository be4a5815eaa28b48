package dev.tenon.search.internal.query;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.Snapshot;

/**
 * Something of a query that is looked up in the index.
 *
 * @param text the word as it was written, in lower case
 * @param id its term in the body of a file
 * @param weight from 0 to 1, by its place in the query
 * @param share its part of the whole query, by its weight and its rarity
 * @param leads whether it is one of the first words
 */
public record Term(Kind kind, String text, String stem, int id, double weight, double share, boolean leads) {
    /** Where a term comes from. */
    public enum Kind {
        WORD,
        /** An identifier of several words, as one. */
        IDENTIFIER,
        /** Two words that follow each other, as one. */
        JOINED
    }

    /** A stem that can stand in for the word at a place among the query's terms. */
    public record Related(int place, int id, double similarity) {
        /** Tells whether it says enough to choose among the chunks and lines of a file. */
        public boolean isClose() {
            return similarity >= 0.45;
        }
    }

    static Term of(Kind kind, String text, String stem, double weight, boolean leads, Snapshot index) {
        int id = Field.BODY.term(stem);
        return new Term(
                kind, text, stem, id, weight, weight * Bm25.rarity(index.chunksWith(id), index.chunkCount()), leads);
    }

    Term asShareOf(double all) {
        return new Term(kind, text, stem, id, weight, share / all, leads);
    }
}
