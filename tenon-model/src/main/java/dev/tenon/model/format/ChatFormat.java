package dev.tenon.model.format;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import dev.tenon.model.internal.protocol.request.ChatRequest;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.MessageHistory;
import java.util.List;

/** Messages and calls in the JSON of OpenAI's chat completions, which many programs read and write. */
public final class ChatFormat {
    private ChatFormat() {}

    public static ArrayNode messagesOf(List<Message> messages) {
        return ChatRequest.messagesOf(messages);
    }

    /** Returns the text of a content that is a string or a list of parts. */
    public static String textOf(JsonNode content) {
        return content.isArray()
                ? content.valueStream()
                        .filter(part -> part.has("text"))
                        .map(part -> part.path("text").asText())
                        .collect(joining("\n"))
                : content.isTextual() ? content.asText() : "";
    }

    /** Returns a call's arguments as an object; an empty one if they are not valid. */
    public static ObjectNode argumentsOf(ToolCall call) {
        return (ObjectNode) Json.arguments(call);
    }

    /** Returns an id for a call, of a form that every provider takes. */
    public static String newCallId() {
        return MessageHistory.newId();
    }
}
