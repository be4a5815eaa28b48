package dev.tenon.app.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.tenon.tools.api.ToolResult;
import java.util.function.Function;

/** A tool's result as JSON. */
public final class ResultEnvelope {
    private static final ObjectMapper JSON = new ObjectMapper();

    private ResultEnvelope() {}

    public static ObjectNode of(ToolResult result) {
        return of(result, JSON::valueToTree);
    }

    /** Returns one that can only be printed, which spares a copy of a large result. */
    public static ObjectNode toPrint(ToolResult result) {
        return of(result, POJONode::new);
    }

    private static ObjectNode of(ToolResult result, Function<Record, JsonNode> data) {
        ObjectNode envelope = JSON.createObjectNode().put("ok", result instanceof ToolResult.Success);
        if (result instanceof ToolResult.Success success) {
            envelope.put("summary", success.summary()).set("data", data.apply(success.data()));
            envelope.putObject("meta").put("truncated", success.truncated());
        } else if (result instanceof ToolResult.Failure failure) {
            envelope.putObject("error").put("code", failure.code().name()).put("message", failure.message());
        }
        return envelope;
    }
}
