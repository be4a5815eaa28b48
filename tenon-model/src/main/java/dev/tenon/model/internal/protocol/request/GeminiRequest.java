package dev.tenon.model.internal.protocol.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.MessageHistory;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes a request for Gemini's {@code generateContent}. */
public final class GeminiRequest {
    private static final Pattern ID = Pattern.compile(".+");

    /** From Gemini 3 on, a call must have a signature. Google documents this one for calls that it did not sign. */
    private static final String UNSIGNED = "skip_thought_signature_validator";

    private final RequestTarget target;
    private final boolean beforeThree;
    private final ArrayNode contents = Json.array();

    /** The calls as they were sent, by id, since a result names its function. */
    private final Map<String, JsonNode> sent = new HashMap<>();

    private GeminiRequest(RequestTarget target) {
        this.target = target;
        beforeThree = target.model().matches(".*gemini-[12].*");
    }

    public static ObjectNode of(RequestTarget target, Model.Request request) {
        return new GeminiRequest(target).write(request);
    }

    private ObjectNode write(Model.Request request) {
        ObjectNode body = Json.object();
        if (!request.system().isEmpty()) {
            body.putObject("systemInstruction").putArray("parts").addObject().put("text", request.system());
        }
        MessageHistory.fitted(request.messages(), ID).forEach(this::add);
        body.set("contents", contents);
        if (!request.tools().isEmpty()) {
            ArrayNode functions = body.putArray("tools").addObject().putArray("functionDeclarations");
            request.tools()
                    .forEach(tool -> functions
                            .addObject()
                            .put("name", tool.name())
                            .put("description", tool.description())
                            .set("parametersJsonSchema", tool.schema()));
        }
        ObjectNode config = body.putObject("generationConfig");
        target.temperature().ifPresent(value -> config.put("temperature", value));
        target.maxOutput().ifPresent(value -> config.put("maxOutputTokens", value));
        target.effort("high").ifPresent(level -> {
            ObjectNode thinking = config.putObject("thinkingConfig").put("includeThoughts", true);
            if (beforeThree) {
                thinking.put("thinkingBudget", target.thinkingBudget().orElseThrow());
            } else {
                thinking.put("thinkingLevel", level.toUpperCase(Locale.ROOT));
            }
        });
        return body;
    }

    private void add(Message message) {
        if (message instanceof Message.Assistant reply) {
            addReply(reply, MessageHistory.partsOf(contents, "model", "parts"));
            return;
        }
        ArrayNode parts = MessageHistory.partsOf(contents, "user", "parts");
        if (message instanceof Message.ToolOutput output) {
            ObjectNode call = sent.getOrDefault(output.callId(), Json.object()).deepCopy();
            call.retain("id", "name").putObject("response").put("output", output.text());
            // The results stand together, before any pictures.
            int results = (int) parts.valueStream()
                    .filter(part -> part.has("functionResponse"))
                    .count();
            parts.insertObject(results).set("functionResponse", call);
        } else {
            parts.addObject().put("text", message.text());
        }
        message.images()
                .forEach(image -> parts.addObject()
                        .putObject("inlineData")
                        .put("mimeType", image.mediaType())
                        .put("data", image.data()));
    }

    private void addReply(Message.Assistant reply, ArrayNode parts) {
        List<ObjectNode> blocks = MessageHistory.blocks(reply, target);
        Iterator<ToolCall> calls = reply.calls().iterator();
        if (blocks.isEmpty() && !reply.text().isBlank()) {
            parts.addObject().put("text", reply.text());
        }
        for (ObjectNode block : blocks) {
            if (!block.has("functionCall")) {
                parts.add(block);
            } else if (calls.hasNext()) {
                parts.add(call(calls.next(), block));
            }
        }
        calls.forEachRemaining(call ->
                parts.add(call(call, beforeThree ? Json.object() : Json.object().put("thoughtSignature", UNSIGNED))));
    }

    private ObjectNode call(ToolCall call, ObjectNode part) {
        sent.put(
                call.id(),
                part.withObjectProperty("functionCall").put("name", call.name()).set("args", Json.arguments(call)));
        return part;
    }
}
