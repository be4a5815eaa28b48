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
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a request for Anthropic's Messages. */
public final class AnthropicRequest {
    private static final Pattern ID = Pattern.compile("[\\w-]+");

    /** Models up to 4.5 take a budget for thinking, and later ones a level of effort. */
    private static final Pattern TAKES_BUDGET = Pattern.compile("claude-(?:3|[a-z]+-4(?:-[015]\\b|[-@]\\d{8}|$))");

    /** The protocol demands a limit. Every model since Claude 4 allows this one. */
    private static final int DEFAULT_OUTPUT = 32_000;

    /** Thinking counts against the limit. */
    private static final int OUTPUT_WITH_THINKING = 64_000;

    private static final int MIN_BUDGET = 1024;

    private AnthropicRequest() {}

    public static ObjectNode of(RequestTarget target, Model.Request request) {
        int most = target.abilities().maxOutput().orElse(target.model().contains("claude-3") ? 8192 : DEFAULT_OUTPUT);
        int output = target.maxOutput()
                .orElse(Math.min(most, target.effort().isEmpty() ? DEFAULT_OUTPUT : OUTPUT_WITH_THINKING));
        ObjectNode body =
                Json.object().put("model", target.model()).put("stream", true).put("max_tokens", output);
        if (target.effort().isEmpty()) {
            // A model that thinks takes no temperature.
            target.temperature().ifPresent(value -> body.put("temperature", value));
        } else if (TAKES_BUDGET.matcher(target.model()).find()) {
            int budget = Math.max(MIN_BUDGET, Math.min(target.thinkingBudget().orElseThrow(), output * 4 / 5));
            body.put("max_tokens", output > budget ? output : budget + output)
                    .putObject("thinking")
                    .put("type", "enabled")
                    .put("budget_tokens", budget);
        } else {
            body.putObject("thinking").put("type", "adaptive").put("display", "summarized");
            body.putObject("output_config").put("effort", target.effort("max").orElse("high"));
        }
        if (!request.system().isEmpty()) {
            addText(request.system(), body.putArray("system"));
        }
        ArrayNode messages = body.putArray("messages");
        MessageHistory.fitted(request.messages(), ID).forEach(message -> add(message, target, messages));
        for (Model.ToolSpec tool : request.tools()) {
            body.withArray("tools")
                    .addObject()
                    .put("name", tool.name())
                    .put("description", tool.description())
                    .set("input_schema", ToolSchemas.flattened(tool.schema()));
        }
        // The cache ends after the tools and the prompt, where the last request ended, and where this one does.
        markForCache(body.path("system"));
        markForCache(messages.path(messages.size() - 3).path("content"));
        markForCache(messages.path(messages.size() - 1).path("content"));
        return body;
    }

    /** On a cloud platform, the route names the model and the body the version. */
    public static ObjectNode onVertex(RequestTarget target, Model.Request request) {
        return of(target, request).put("anthropic_version", "vertex-2023-10-16").without("model");
    }

    public static ObjectNode onBedrock(RequestTarget target, Model.Request request) {
        return of(target, request)
                .put("anthropic_version", "bedrock-2023-05-31")
                .without(List.of("model", "stream"));
    }

    private static void add(Message message, RequestTarget target, ArrayNode messages) {
        if (message instanceof Message.Assistant reply) {
            addReply(
                    reply,
                    MessageHistory.blocks(reply, target),
                    MessageHistory.partsOf(messages, "assistant", "content"));
            return;
        }
        ArrayNode content = MessageHistory.partsOf(messages, "user", "content");
        if (message instanceof Message.ToolOutput output) {
            ObjectNode result = content.addObject().put("type", "tool_result").put("tool_use_id", output.callId());
            if (output.images().isEmpty()) {
                result.put("content", output.text());
                return;
            }
            content = result.putArray("content");
        }
        addText(message.text(), content);
        for (Image image : message.images()) {
            content.addObject()
                    .put("type", "image")
                    .putObject("source")
                    .put("type", "base64")
                    .put("media_type", image.mediaType())
                    .put("data", image.data());
        }
    }

    private static void addReply(Message.Assistant reply, List<ObjectNode> blocks, ArrayNode content) {
        Iterator<ToolCall> calls = reply.calls().iterator();
        if (blocks.isEmpty()) {
            addText(reply.text(), content);
        }
        for (ObjectNode block : blocks) {
            switch (Json.string(block, "type")) {
                case "text" -> addText(Json.string(block, "text"), content);
                case "tool_use" -> {
                    if (calls.hasNext()) {
                        addCall(calls.next(), content);
                    }
                }
                default -> content.add(block);
            }
        }
        calls.forEachRemaining(call -> addCall(call, content));
    }

    private static void addCall(ToolCall call, ArrayNode content) {
        content.addObject()
                .put("type", "tool_use")
                .put("id", call.id())
                .put("name", call.name())
                .set("input", Json.arguments(call));
    }

    /** A block of blank text is rejected. */
    private static void addText(String text, ArrayNode content) {
        if (!text.isBlank()) {
            content.addObject().put("type", "text").put("text", text);
        }
    }

    private static void markForCache(JsonNode blocks) {
        if (blocks.path(blocks.size() - 1) instanceof ObjectNode last) {
            last.putObject("cache_control").put("type", "ephemeral");
        }
    }
}
