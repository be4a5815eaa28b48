package dev.tenon.agent.internal.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.model.ToolCall;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.toolbox.ToolDefinition;

/** Calls through the tool that stands for those which a request does not describe. */
public final class IndirectCalls {
    public static final String TOOL = "use_tool";

    private IndirectCalls() {}

    /** Returns the call that one stands for, with the same id. Any other call is returned as it is. */
    public static ToolCall unwrap(ToolCall call) {
        if (!call.name().equals(TOOL)) {
            return call;
        }
        JsonNode given = ChatFormat.argumentsOf(call);
        JsonNode arguments = given.path("arguments");
        return given.path("name").isTextual() && given.hasNonNull("arguments")
                ? new ToolCall(
                        call.id(),
                        given.path("name").asText(),
                        arguments.isTextual() ? arguments.asText() : arguments.toString())
                : call;
    }

    /** Returns what a model must know to call a tool in this way. */
    public static String manualOf(Tool<?> tool) {
        return tool.name() + ", through " + TOOL + ": " + tool.description() + "\nArguments: "
                + ToolDefinition.of(tool).schema();
    }
}
