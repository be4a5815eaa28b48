package dev.tenon.model;

/** A model gave no usable answer. The message has the provider's own words and what to do, and never a key. */
public final class ModelException extends Exception {
    public ModelException(String message) {
        super(message, null, false, false);
    }
}
