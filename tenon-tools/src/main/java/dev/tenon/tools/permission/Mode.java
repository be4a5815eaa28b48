package dev.tenon.tools.permission;

import java.util.Arrays;
import java.util.Locale;

/** How much may be done without asking. Reading in the workspace always may. */
public enum Mode {
    /** No edits and no commands. */
    READ_ONLY,
    /** Asks before each edit and each command. */
    ASK,
    /** Edits files in the workspace, and asks before each command. */
    EDIT,
    /** Edits files; runs commands only in a sandbox, and asks where there is none. */
    AUTO,
    /** Edits files and runs commands. */
    FULL;

    /**
     * Returns the mode that users call by a name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Mode parse(String name) {
        return Arrays.stream(values())
                .filter(mode -> mode.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no mode '" + name + "'; use one of " + Arrays.toString(values())));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns what it means, for people. */
    public String description() {
        return switch (this) {
            case READ_ONLY -> "Changes nothing and runs nothing";
            case ASK -> "Asks before edits and commands";
            case EDIT -> "Edits freely, and asks before commands";
            case AUTO -> "Also runs commands in a sandbox, where there is one";
            case FULL -> "Edits and runs commands without asking";
        };
    }
}
