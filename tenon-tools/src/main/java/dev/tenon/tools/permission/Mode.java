package dev.tenon.tools.permission;

import java.util.Arrays;
import java.util.Locale;

/** How much may be done without asking. Reading needs no mode, though secrets ask and deny rules refuse. */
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
}
