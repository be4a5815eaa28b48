package dev.tenon.search.results;

import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * A question, a name or a pasted report.
 *
 * @param budget the most characters of {@link Passage#format}; without one, the passages are whole definitions
 */
public record SearchQuery(String text, OptionalInt maxResults, OptionalLong budget) {
    /** The most characters of the text. */
    public static final int MAX_LENGTH = 100_000;
}
