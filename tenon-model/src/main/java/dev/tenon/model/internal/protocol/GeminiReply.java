package dev.tenon.model.internal.protocol;

import static dev.tenon.model.internal.protocol.wire.Json.string;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.ModelException;
import dev.tenon.model.Usage;
import dev.tenon.model.internal.http.ProviderError;
import dev.tenon.model.internal.protocol.wire.Json;

/** Reads the chunks of one of Gemini's answers. A signature belongs to the very part that it came with. */
final class GeminiReply implements Protocol.Events {
    private static final String SIGNATURE = "thoughtSignature";

    private final ReplyBuilder draft;
    private final ArrayNode parts = Json.array();

    GeminiReply(ReplyBuilder draft) {
        this.draft = draft;
    }

    @Override
    public void read(JsonNode chunk) throws ModelException {
        if (chunk.isArray()) {
            for (JsonNode each : chunk) {
                read(each);
            }
        }
        if (chunk.hasNonNull("error")) {
            throw ProviderError.inStream(chunk);
        }
        readUsage(chunk.path("usageMetadata"));
        if (chunk.path("promptFeedback").hasNonNull("blockReason")) {
            throw ReplyBuilder.blocked(string(chunk.path("promptFeedback"), "blockReason"));
        }
        JsonNode candidate = chunk.path("candidates").path(0);
        candidate
                .at("/content/parts")
                .valueStream()
                .filter(JsonNode::isObject)
                .forEach(part -> readPart((ObjectNode) part));
        String reason = string(candidate, "finishReason");
        switch (reason) {
            case "", "FINISH_REASON_UNSPECIFIED" -> {}
            case "STOP", "MAX_TOKENS", "CONTINUATION" -> draft.stop(!reason.equals("STOP"));
            case "MISSING_THOUGHT_SIGNATURE" ->
                throw new ModelException(ModelException.Kind.OTHER, "a thought signature is missing.");
            case "MALFORMED_FUNCTION_CALL",
                    "MALFORMED_RESPONSE",
                    "UNEXPECTED_TOOL_CALL",
                    "TOO_MANY_TOOL_CALLS",
                    "OTHER" ->
                throw new ModelException(ModelException.Kind.PASSING, "the answer failed (" + reason + ").");
            default -> throw ReplyBuilder.blocked(reason);
        }
    }

    @Override
    public void close() {
        if (parts.valueStream().anyMatch(part -> part.has(SIGNATURE))) {
            draft.sign(parts);
        }
    }

    private void readPart(ObjectNode part) {
        String text = string(part, "text");
        boolean thought = part.path("thought").asBoolean();
        draft.think(thought ? text : "");
        draft.say(thought ? "" : text);
        JsonNode last = parts.path(parts.size() - 1);
        if (part.path("functionCall") instanceof ObjectNode call) {
            JsonNode arguments = call.remove("args");
            draft.call(string(call, "id"), string(call, "name"))
                    .arguments
                    .append(arguments == null ? "{}" : arguments.toString());
            parts.add(part);
        } else if (part.has(SIGNATURE)) {
            parts.add(part);
        } else if (!thought && last.has("text") && !last.has(SIGNATURE)) {
            Json.append((ObjectNode) last, "text", text);
        } else if (!thought && !text.isEmpty()) {
            parts.add(part);
        }
    }

    private void readUsage(JsonNode counts) {
        if (counts.has("promptTokenCount")) {
            long thoughts = counts.path("thoughtsTokenCount").asLong();
            draft.usage = new Usage(
                    counts.path("promptTokenCount").asLong(),
                    counts.path("candidatesTokenCount").asLong() + thoughts,
                    counts.path("cachedContentTokenCount").asLong(),
                    0,
                    thoughts);
        }
    }
}
