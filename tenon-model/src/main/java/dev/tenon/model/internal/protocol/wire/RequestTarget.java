package dev.tenon.model.internal.protocol.wire;

import dev.tenon.model.Effort;
import java.util.Optional;

/**
 * The model that a request is written for, and how it is to answer.
 *
 * @param maxOutput the user's limit on the tokens of an answer
 */
public record RequestTarget(
        String provider,
        String model,
        Optional<Double> temperature,
        Optional<Effort> effort,
        Optional<Integer> maxOutput) {
    /** Returns {@code PROVIDER/NAME}. */
    public String name() {
        return provider + "/" + model;
    }

    /** Returns the effort in a protocol that has this word for the most. */
    public Optional<String> effort(String most) {
        return effort.map(level -> level == Effort.MAX ? most : level.toString());
    }

    /** Returns the effort as tokens of thinking, for models that take no level. */
    public Optional<Integer> thinkingBudget() {
        return effort.map(level -> switch (level) {
            case LOW -> 2048;
            case MEDIUM -> 8192;
            case HIGH -> 16_384;
            case MAX -> 24_576;
        });
    }
}
