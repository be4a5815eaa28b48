package dev.tenon.model;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** A model gave no usable answer. The message has the provider's own words and what to do, and never a key. */
public final class ModelException extends Exception {
    private final Kind kind;
    private final Optional<Duration> pause;
    private final OptionalInt window;

    /** What went wrong, as far as that decides what to do. */
    public enum Kind {
        /** The key is wrong, or may not use this model. */
        KEY,
        /** The request has more tokens than the model takes. */
        OVERFLOW,
        /** The server is busy or the connection broke; the same request may work later. */
        PASSING,
        OTHER
    }

    public ModelException(Kind kind, String message) {
        this(kind, message, Optional.empty(), OptionalInt.empty());
    }

    public ModelException(Kind kind, String message, Optional<Duration> pause, OptionalInt window) {
        super(message, null, false, false);
        this.kind = kind;
        this.pause = pause;
        this.window = window;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns how long the provider asked to wait. */
    public Optional<Duration> pause() {
        return pause;
    }

    /** Returns the most tokens that a request may have, if the provider said. */
    public OptionalInt window() {
        return window;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }

    /** Returns the same failure in other words. */
    public ModelException withMessage(String message) {
        return new ModelException(kind, message, pause, window);
    }
}
