package dev.tenon.model;

import java.util.Optional;

/**
 * What is known about a model.
 *
 * @param name as {@code PROVIDER/NAME}
 * @param baseUrl its server's address without any password or query; empty for the provider's usual one
 * @param window the most tokens that a request may have
 */
public record Profile(String name, String baseUrl, int window, Optional<Price> price) {
    /** Assumed of a model that is not known. */
    public static final int USUAL_WINDOW = 128_000;

    /** Returns what a request cost in US dollars, if the price is known. */
    public Optional<Double> costOf(Usage usage) {
        return price.map(known -> known.of(usage));
    }
}
