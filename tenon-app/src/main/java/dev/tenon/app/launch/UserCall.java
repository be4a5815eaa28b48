package dev.tenon.app.launch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.toolbox.PreparedCall;
import dev.tenon.tools.toolbox.Toolbox;

/** A call that a person makes themselves. */
public final class UserCall {
    private UserCall() {}

    /** Runs a tool of an attended toolbox. A file of secrets that they name is theirs to open. */
    public static ToolResult run(Toolbox toolbox, String tool, ObjectNode arguments) throws InterruptedException {
        return prepare(toolbox, tool, arguments).run();
    }

    /** Returns such a call, with its question answered. */
    public static PreparedCall prepare(Toolbox toolbox, String tool, ObjectNode arguments) throws InterruptedException {
        PreparedCall call = toolbox.prepare(tool, arguments);
        call.decide(request -> request.answer(
                !request.command().isEmpty()
                                || tool.equals("undo")
                                || (!request.rules().isEmpty()
                                        && request.rules().stream()
                                                .allMatch(rule -> rule.text().startsWith("read(")))
                        ? Answer.Allow.ONCE
                        : new Answer.Deny("It needs permission for " + request.reason()
                                + "; give it by a rule in the settings.")));
        return call;
    }
}
