package dev.tenon.model.internal.protocol.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Image;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.MessageHistory;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import dev.tenon.model.internal.protocol.wire.ToolSchemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Writes a request for OpenAI's chat completions, which most hosted and local servers speak. */
public final class ChatRequest {
    private static final Pattern ID = Pattern.compile(".{1,40}");
    private static final Pattern MISTRAL_ID = Pattern.compile("[a-zA-Z0-9]{9}");

    private final RequestTarget target;
    private final boolean mistral;
    private final boolean deepSeek;
    private final ArrayNode messages = Json.array();

    /** A tool's result cannot hold pictures, so they follow the results as a message of the user's. */
    private final List<Image> unsent = new ArrayList<>();

    private ChatRequest(RequestTarget target) {
        this.target = target;
        mistral = target.provider().equals("mistral");
        deepSeek = target.provider().equals("deepseek") || target.model().startsWith("deepseek-");
    }

    public static ObjectNode of(RequestTarget target, Model.Request request) {
        return new ChatRequest(target).write(request);
    }

    /** Returns messages as they would be sent to OpenAI. */
    public static ArrayNode messagesOf(List<Message> messages) {
        RequestTarget plain = new RequestTarget(
                "openai", "", Optional.empty(), Optional.empty(), Optional.empty(), RequestTarget.Abilities.UNKNOWN);
        return of(plain, new Model.Request("", messages, List.of())).withArray("messages");
    }

    private ObjectNode write(Model.Request request) {
        ObjectNode body = Json.object().put("model", target.model()).put("stream", true);
        if (!mistral) {
            body.putObject("stream_options").put("include_usage", true);
        }
        target.temperature().ifPresent(value -> body.put("temperature", value));
        target.effort("high").ifPresent(value -> body.put("reasoning_effort", value));
        target.maxOutput()
                .ifPresent(value ->
                        body.put(target.provider().equals("openai") ? "max_completion_tokens" : "max_tokens", value));
        if (!request.system().isEmpty()) {
            messages.addObject().put("role", "system").put("content", request.system());
        }
        MessageHistory.fitted(request.messages(), mistral ? MISTRAL_ID : ID).forEach(this::add);
        sendImages();
        if (target.isClaude() && !request.tools().isEmpty()) {
            markForCache((ObjectNode) messages.get(0));
            markForCache((ObjectNode) messages.get(messages.size() - 1));
        }
        body.set("messages", messages);
        addTools(request, body);
        return body;
    }

    static void addTools(Model.Request request, ObjectNode body) {
        for (Model.ToolSpec tool : request.tools()) {
            body.withArray("tools")
                    .addObject()
                    .put("type", "function")
                    .putObject("function")
                    .put("name", tool.name())
                    .put("description", tool.description())
                    .set("parameters", ToolSchemas.flattened(tool.schema()));
        }
    }

    private void add(Message message) {
        if (message instanceof Message.ToolOutput output) {
            messages.addObject()
                    .put("role", "tool")
                    .put("tool_call_id", output.callId())
                    .put("content", output.text());
            unsent.addAll(output.images());
            return;
        }
        sendImages();
        if (message instanceof Message.Assistant reply) {
            addReply(reply);
        } else {
            addUser(message.text(), message.images());
        }
    }

    private void sendImages() {
        if (!unsent.isEmpty()) {
            addUser("The pictures from the results above:", unsent);
            unsent.clear();
        }
    }

    private void addUser(String text, List<Image> images) {
        JsonNode last = messages.path(messages.size() - 1);
        String lastRole = last.path("role").asText();
        // The templates of many local models, and Mistral's API, insist that the roles take turns.
        if (lastRole.equals("user") && last.path("content").isTextual() && images.isEmpty()) {
            Json.append((ObjectNode) last, "content", "\n\n" + text);
            return;
        }
        if (mistral && lastRole.equals("tool")) {
            messages.addObject().put("role", "assistant").put("content", "I have the results.");
        }
        ObjectNode node = messages.addObject().put("role", "user").put("content", text);
        for (Image image : images) {
            parts(node)
                    .addObject()
                    .put("type", "image_url")
                    .putObject("image_url")
                    .put("url", MessageHistory.dataUrl(image));
        }
    }

    private void addReply(Message.Assistant reply) {
        ObjectNode node = messages.addObject()
                .put("role", "assistant")
                .put("content", reply.text().isEmpty() ? null : reply.text());
        for (ToolCall call : reply.calls()) {
            node.withArray("tool_calls")
                    .addObject()
                    .put("id", call.id())
                    .put("type", "function")
                    .putObject("function")
                    .put("name", call.name())
                    .put("arguments", Json.arguments(call).toString());
        }
        // With tools, DeepSeek rejects a reply without this field, also one that another model made.
        if (deepSeek) {
            node.put("reasoning_content", "");
        }
        for (ObjectNode block : MessageHistory.blocks(reply, target)) {
            JsonNode owner = block.has("call")
                    ? node.path("tool_calls").path(block.remove("call").asInt())
                    : node;
            // A block with a type is from Responses. Other servers want reasoning back only with calls.
            if (owner instanceof ObjectNode fields
                    && !block.has("type")
                    && (deepSeek || !reply.calls().isEmpty() || !block.has("reasoning_content"))) {
                fields.setAll(block);
            }
        }
    }

    private static void markForCache(ObjectNode message) {
        ArrayNode parts = parts(message);
        ((ObjectNode) parts.get(parts.size() - 1)).putObject("cache_control").put("type", "ephemeral");
    }

    private static ArrayNode parts(ObjectNode message) {
        if (!message.path("content").isArray()) {
            String text = Json.string(message, "content");
            message.putArray("content").addObject().put("type", "text").put("text", text);
        }
        return message.withArray("content");
    }
}
