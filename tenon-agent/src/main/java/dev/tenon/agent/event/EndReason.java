package dev.tenon.agent.event;

import java.util.Locale;

/** Why work on a task ended. */
public enum EndReason {
    /** The model gave its final answer. */
    DONE,
    /** The limit on steps was reached first. */
    MAX_STEPS,
    /** The limit on cost was reached first. */
    MAX_COST,
    /** The limit on time was reached first. */
    MAX_TIME,
    /** The same thing kept failing, and nobody could be asked how to go on. */
    STUCK,
    /** The user stopped it. */
    INTERRUPTED,
    /** The model could not be reached, or gave no usable answer. */
    ERROR;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
