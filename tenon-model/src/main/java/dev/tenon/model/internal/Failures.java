package dev.tenon.model.internal;

import dev.tenon.model.ModelException;

/** Lets each layer add what it knows to a failure. */
public final class Failures {
    private Failures() {}

    /** Returns the same failure in other words. */
    public static ModelException reworded(ModelException failure, String message) {
        return new ModelException(failure.kind(), message, failure.pause(), failure.window());
    }
}
