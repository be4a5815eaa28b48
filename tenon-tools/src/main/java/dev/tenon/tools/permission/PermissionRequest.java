package dev.tenon.tools.permission;

import dev.tenon.tools.internal.FirstAnswer;
import java.util.List;

/** Asks the user whether a call may run. Any thread may answer, and only the first answer counts. */
public final class PermissionRequest {
    private final String reason;
    private final List<Rule> rules;
    private final String command;
    private final String folder;
    private final String diff;
    private final FirstAnswer<Answer> first = new FirstAnswer<>();

    public PermissionRequest(String reason, List<Rule> rules, String command, String folder, String diff) {
        this.folder = folder;
        this.command = command;
        this.diff = diff;
        this.reason = reason;
        this.rules = List.copyOf(rules);
    }

    /** Returns what it is that needs permission. */
    public String reason() {
        return reason;
    }

    /** Returns the rules that would allow it; none if no rule can. */
    public List<Rule> rules() {
        return rules;
    }

    /** Returns the command line that would run; nothing for another kind of call. */
    public String command() {
        return command;
    }

    /** Returns where in the workspace the command would run; nothing for its root. */
    public String folder() {
        return folder;
    }

    /** Returns the lines that an edit would change, as a unified diff. It lands only if it still changes just those. */
    public String diff() {
        return diff;
    }

    public void answer(Answer answer) {
        first.give(answer);
    }

    /** Waits for the answer, and hands it over once. */
    public Answer take() throws InterruptedException {
        return first.take();
    }
}
