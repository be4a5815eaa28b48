package dev.tenon.tools.permission;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** Asks the user whether a call may run. Any thread may answer, and only the first answer counts. */
public final class PermissionRequest {
    private final String reason;
    private final List<Rule> rules;
    private final BlockingQueue<Answer> first = new LinkedBlockingQueue<>(1);
    private final AtomicBoolean answered = new AtomicBoolean();

    public PermissionRequest(String reason, List<Rule> rules) {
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

    public void answer(Answer answer) {
        if (!answered.getAndSet(true)) {
            first.add(answer);
        }
    }

    /** Waits for the answer, and hands it over once. */
    public Answer take() throws InterruptedException {
        return first.take();
    }
}
