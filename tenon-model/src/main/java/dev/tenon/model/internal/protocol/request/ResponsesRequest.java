package dev.tenon.model.internal.protocol.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.MessageHistory;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import dev.tenon.model.internal.protocol.wire.ToolSchemas;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/** Writes a request for OpenAI's Responses. The server stores nothing, so each request has the whole conversation. */
public final class ResponsesRequest {
    private static final Pattern ID = Pattern.compile("[\\w-]{1,64}");

    private ResponsesRequest() {}

    public static ObjectNode of(RequestTarget target, Model.Request request) {
        ObjectNode body =
                Json.object().put("model", target.model()).put("stream", true).put("store", false);
        // Models from before reasoning reject the wish for it.
        if (!target.model().startsWith("gpt-4")) {
            body.putArray("include").add("reasoning.encrypted_content");
        }
        target.temperature().ifPresent(value -> body.put("temperature", value));
        target.effort("xhigh")
                .ifPresent(value ->
                        body.putObject("reasoning").put("effort", value).put("summary", "auto"));
        target.maxOutput().ifPresent(value -> body.put("max_output_tokens", value));
        if (!request.system().isEmpty()) {
            // Requests with one key go to one cache.
            body.put("instructions", request.system())
                    .put(
                            "prompt_cache_key",
                            UUID.nameUUIDFromBytes(request.system().getBytes(UTF_8))
                                    .toString());
        }
        ArrayNode input = body.putArray("input");
        for (Message message : MessageHistory.fitted(request.messages(), ID)) {
            if (message instanceof Message.Assistant reply) {
                addReply(
                        reply,
                        MessageHistory.blocks(reply, target).stream()
                                .filter(item -> item.has("type"))
                                .toList(),
                        input);
            } else if (message instanceof Message.ToolOutput output) {
                input.addObject()
                        .put("type", "function_call_output")
                        .put("call_id", output.callId())
                        .set("output", content(output));
            } else {
                input.addObject().put("role", "user").set("content", content(message));
            }
        }
        for (Model.ToolSpec tool : request.tools()) {
            // A strict schema could have no optional arguments.
            body.withArray("tools")
                    .addObject()
                    .put("type", "function")
                    .put("name", tool.name())
                    .put("description", tool.description())
                    .put("strict", false)
                    .set("parameters", ToolSchemas.flattened(tool.schema()));
        }
        return body;
    }

    private static void addReply(Message.Assistant reply, List<ObjectNode> items, ArrayNode input) {
        Iterator<ToolCall> calls = reply.calls().iterator();
        if (items.isEmpty() && !reply.text().isBlank()) {
            input.addObject().put("role", "assistant").put("content", reply.text());
        }
        for (ObjectNode item : items) {
            if (!Json.string(item, "type").equals("function_call")) {
                input.add(item);
            } else if (calls.hasNext()) {
                input.add(call(calls.next(), item));
            }
        }
        calls.forEachRemaining(call -> input.add(call(call, Json.object())));
    }

    private static ObjectNode call(ToolCall call, ObjectNode item) {
        return item.put("type", "function_call")
                .put("call_id", call.id())
                .put("name", call.name())
                .put("arguments", Json.arguments(call).toString());
    }

    private static JsonNode content(Message message) {
        ArrayNode parts = Json.array();
        parts.addObject().put("type", "input_text").put("text", message.text());
        message.images()
                .forEach(image -> parts.addObject()
                        .put("type", "input_image")
                        .put("detail", "auto")
                        .put("image_url", MessageHistory.dataUrl(image)));
        return message.images().isEmpty() ? parts.textNode(message.text()) : parts;
    }
}
