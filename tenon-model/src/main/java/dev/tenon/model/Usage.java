package dev.tenon.model;

/**
 * The tokens of one request.
 *
 * @param input all input tokens, those read from or written to the provider's cache included
 * @param reasoning those that the model spent on thinking, which most providers count in {@code output}
 */
public record Usage(long input, long output, long cacheRead, long cacheWrite, long reasoning) {
    /** For a provider that reports none. */
    public static final Usage NONE = new Usage(0, 0, 0, 0, 0);
}
