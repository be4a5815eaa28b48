package dev.tenon.tools.permission;

/** What the user says to a {@link PermissionRequest}. */
public sealed interface Answer {
    /** The call may run. Beyond {@code ONCE}, so may all that the request's rules cover. */
    enum Allow implements Answer {
        ONCE,
        FOR_CONVERSATION,
        /** The rules are saved for this workspace. */
        ALWAYS
    }

    /** This command is to run in place of the call's own. */
    record Change(String command) implements Answer {}

    /** The call does not run, and the model is told the reason. */
    record Deny(String reason) implements Answer {}
}
