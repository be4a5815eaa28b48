package dev.tenon.app.launch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.box.Call;
import dev.tenon.tools.internal.box.Toolbox;
import dev.tenon.tools.permission.Answer;

/** A call that a person makes themselves. */
public final class OwnCall {
    private OwnCall() {}

    /** Runs a tool of an attended toolbox. A file of secrets that they name is theirs to open. */
    public static ToolResult run(Toolbox toolbox, String tool, ObjectNode arguments) throws InterruptedException {
        return prepare(toolbox, tool, arguments).run();
    }

    /** Returns such a call, with its question answered. */
    public static Call prepare(Toolbox toolbox, String tool, ObjectNode arguments) throws InterruptedException {
        Call call = toolbox.prepare(tool, arguments);
        call.decide(request -> request.answer(
                !request.command().isEmpty()
                                || (!request.rules().isEmpty()
                                        && request.rules().stream()
                                                .allMatch(rule -> rule.text().startsWith("read(")))
                        ? Answer.Allow.ONCE
                        : new Answer.Deny("It needs permission for " + request.reason()
                                + "; give it by a rule in the settings.")));
        return call;
    }
}
