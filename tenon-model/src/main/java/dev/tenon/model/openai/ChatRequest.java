package dev.tenon.model.openai;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;

/** Writes the body of a request. */
final class ChatRequest {
    private ChatRequest() {}

    static ObjectNode of(String model, Model.Request request, ObjectMapper json) {
        ObjectNode body = json.createObjectNode().put("model", model).put("stream", true);
        body.putObject("stream_options").put("include_usage", true);
        ArrayNode messages = body.putArray("messages");
        if (!request.system().isEmpty()) {
            messages.addObject().put("role", "system").put("content", request.system());
        }
        request.messages().forEach(message -> write(message, messages.addObject(), json));
        for (Model.ToolSpec tool : request.tools()) {
            body.withArray("tools")
                    .addObject()
                    .put("type", "function")
                    .putObject("function")
                    .put("name", tool.name())
                    .put("description", tool.description())
                    .set("parameters", tool.schema());
        }
        return body;
    }

    private static void write(Message message, ObjectNode node, ObjectMapper json) {
        if (message instanceof Message.User user) {
            node.put("role", "user").put("content", user.text());
        } else if (message instanceof Message.ToolOutput output) {
            node.put("role", "tool").put("tool_call_id", output.callId()).put("content", output.text());
        } else if (message instanceof Message.Assistant assistant) {
            node.put("role", "assistant")
                    .put(
                            "content",
                            assistant.text().isEmpty() && !assistant.calls().isEmpty() ? null : assistant.text());
            for (ToolCall call : assistant.calls()) {
                node.withArray("tool_calls")
                        .addObject()
                        .put("id", call.id())
                        .put("type", "function")
                        .putObject("function")
                        .put("name", call.name())
                        .put("arguments", isObject(call.arguments(), json) ? call.arguments() : "{}");
            }
        }
    }

    /** Some servers reject a whole history for one call whose arguments do not parse. */
    private static boolean isObject(String arguments, ObjectMapper json) {
        try {
            return json.readTree(arguments).isObject();
        } catch (JsonProcessingException e) {
            return false;
        }
    }
}
