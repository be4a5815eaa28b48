package dev.tenon.app.output;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.ToolResult;

/** A tool's result as JSON. */
public final class ResultEnvelope {
    private static final ObjectMapper JSON = new ObjectMapper();

    private ResultEnvelope() {}

    public static ObjectNode of(ToolResult result) {
        ObjectNode envelope = JSON.createObjectNode().put("ok", result instanceof ToolResult.Success);
        if (result instanceof ToolResult.Success success) {
            envelope.put("summary", success.summary()).set("data", JSON.valueToTree(success.data()));
            envelope.putObject("meta").put("truncated", success.truncated());
        } else if (result instanceof ToolResult.Failure failure) {
            envelope.putObject("error").put("code", failure.code().name()).put("message", failure.message());
        }
        return envelope;
    }
}
