package dev.tenon.model;

import java.util.Arrays;
import java.util.Locale;

/** How hard a model that can reason is asked to. */
public enum Effort {
    LOW,
    MEDIUM,
    HIGH,
    /** The most that the protocol has a word for. */
    MAX;

    /**
     * Returns the effort of a name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Effort parse(String name) {
        return Arrays.stream(values())
                .filter(effort -> effort.toString().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("'" + name + "' is no effort; write low, medium, high or max"));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
