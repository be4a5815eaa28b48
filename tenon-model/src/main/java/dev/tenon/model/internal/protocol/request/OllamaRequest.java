package dev.tenon.model.internal.protocol.request;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.MessageHistory;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes a request for Ollama's own chat API. */
public final class OllamaRequest {
    private OllamaRequest() {}

    public static ObjectNode of(RequestTarget target, Model.Request request) {
        ObjectNode body = Json.object().put("model", target.model()).put("stream", true);
        ObjectNode options =
                body.putObject("options").put("num_ctx", target.abilities().window());
        target.temperature().ifPresent(value -> options.put("temperature", value));
        target.maxOutput().ifPresent(value -> options.put("num_predict", value));
        // Only gpt-oss takes a level, and it takes nothing else.
        target.effort("high")
                .ifPresent(level -> body.set(
                        "think", target.model().contains("gpt-oss") ? body.textNode(level) : body.booleanNode(true)));
        ArrayNode messages = body.putArray("messages");
        if (!request.system().isEmpty()) {
            messages.addObject().put("role", "system").put("content", request.system());
        }
        Map<String, String> tools = new HashMap<>();
        for (Message message : MessageHistory.fitted(request.messages(), Pattern.compile(".+"))) {
            ObjectNode node = messages.addObject().put("role", "user").put("content", message.text());
            message.images().forEach(image -> node.withArray("images").add(image.data()));
            if (message instanceof Message.ToolOutput output) {
                node.put("role", "tool").put("tool_name", tools.getOrDefault(output.callId(), ""));
            } else if (message instanceof Message.Assistant reply) {
                MessageHistory.blocks(reply, target).stream()
                        .filter(block -> block.has("thinking"))
                        .forEach(node::setAll);
                node.put("role", "assistant");
                for (ToolCall call : reply.calls()) {
                    tools.put(call.id(), call.name());
                    node.withArray("tool_calls")
                            .addObject()
                            .putObject("function")
                            .put("name", call.name())
                            .set("arguments", Json.arguments(call));
                }
            }
        }
        ChatRequest.addTools(request, body);
        return body;
    }
}
