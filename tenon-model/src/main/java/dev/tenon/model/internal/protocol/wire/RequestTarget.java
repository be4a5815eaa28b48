package dev.tenon.model.internal.protocol.wire;

import dev.tenon.model.Effort;
import java.util.List;
import java.util.Locale;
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
        Optional<Integer> maxOutput,
        Abilities abilities) {
    private static final List<String> LEVELS = List.of("low", "medium", "high", "xhigh", "max");

    /**
     * What is known of the model.
     *
     * @param efforts the levels that it takes, from the least to the most
     */
    public record Abilities(Optional<List<String>> efforts, Optional<Integer> maxOutput, int window) {
        public static final Abilities UNKNOWN = new Abilities(Optional.empty(), Optional.empty(), 0);
    }

    /** Returns {@code PROVIDER/NAME}. */
    public String name() {
        return provider + "/" + model;
    }

    public boolean isClaude() {
        return model.toLowerCase(Locale.ROOT).contains("claude");
    }

    /** Returns the least level of the model's that is as much as the effort, or else its most. Of an unknown model, that is {@code most}. */
    public Optional<String> effort(String most) {
        List<String> levels = abilities.efforts().orElse(LEVELS.subList(0, LEVELS.indexOf(most) + 1));
        return effort.filter(wanted -> !levels.isEmpty())
                .map(wanted -> levels.stream()
                        .filter(level -> LEVELS.indexOf(level) >= LEVELS.indexOf(wanted.toString()))
                        .findFirst()
                        .orElse(levels.get(levels.size() - 1)));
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
