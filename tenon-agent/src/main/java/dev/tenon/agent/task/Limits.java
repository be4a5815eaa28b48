package dev.tenon.agent.task;

import java.time.Duration;
import java.util.Optional;

/**
 * When work on a task stops unfinished.
 *
 * @param steps requests to the model
 * @param cost US dollars; it is checked before each request, so the last can go over it
 * @param time ends whatever is running at once
 */
public record Limits(int steps, Optional<Double> cost, Optional<Duration> time) {
    public static final Limits USUAL = ofSteps(100);

    public static Limits ofSteps(int steps) {
        return new Limits(steps, Optional.empty(), Optional.empty());
    }
}
