package dev.tenon.tools.permission;

import java.util.List;

/** Asks the user whether a call may run. Tenon implements this, and may add methods. */
public interface PermissionRequest {
    /** Returns what it is that needs permission. */
    String reason();

    /** Returns the rules that would allow it; none if no rule can. */
    List<Rule> rules();

    /** Returns the command line that would run; nothing for another kind of call. */
    String command();

    /** Returns where in the workspace the command would run; nothing for its root. */
    String folder();

    /** Returns the lines that an edit would change, as a unified diff. It lands only if it still changes just those. */
    String diff();

    /** Tells whether the call would still be asked about, after a change of mode. */
    default boolean isStillNeeded() {
        return true;
    }

    /** Any thread may answer, and only the first answer counts. */
    void answer(Answer answer);
}
