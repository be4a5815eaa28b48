package dev.tenon.model.openai;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Puts an answer together from its chunks. A field that is null or empty counts as absent. */
final class ChatReply {
    private final Consumer<Model.Delta> listener;
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder reasoning = new StringBuilder();
    private final List<PartialCall> calls = new ArrayList<>();
    private final Map<Integer, PartialCall> byIndex = new HashMap<>();
    private Usage usage = Usage.NONE;
    private String finishReason = "";

    private static final class PartialCall {
        String id = "";
        String name = "";
        final StringBuilder arguments = new StringBuilder();
    }

    ChatReply(Consumer<Model.Delta> listener) {
        this.listener = listener;
    }

    /** Returns the provider's own words from an error body. */
    static String errorOf(JsonNode body) {
        JsonNode error = body.has("error") ? body.get("error") : body;
        return Stream.of(error.path("message"), error.path("detail"), error)
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .findFirst()
                .orElse(body.toString());
    }

    /** Reads a chunk of a stream, or a whole answer that was not streamed. */
    void read(JsonNode chunk) throws IOException {
        if (chunk.hasNonNull("error")) {
            throw new IOException(errorOf(chunk));
        }
        JsonNode counts = chunk.path("usage");
        if (counts.isObject()) {
            JsonNode details = counts.path("prompt_tokens_details");
            usage = new Usage(
                    counts.path("prompt_tokens").asLong(),
                    counts.path("completion_tokens").asLong(),
                    details.path("cached_tokens").asLong(),
                    details.path("cache_write_tokens").asLong());
        }
        JsonNode choice = chunk.path("choices").path(0);
        JsonNode delta = choice.has("delta") ? choice.get("delta") : choice.path("message");
        add(true, or(string(delta.path("reasoning_content")), string(delta.path("reasoning"))));
        add(false, string(delta.path("content")));
        for (JsonNode part : delta.path("content")) {
            part.path("thinking").forEach(thought -> add(true, string(thought.path("text"))));
            add(false, string(part.path("text")));
        }
        delta.path("tool_calls").forEach(this::readCall);
        finishReason = or(string(choice.path("finish_reason")), finishReason);
    }

    /** Returns the answer; {@code ended} tells whether the server marked the end of its stream. */
    Model.Reply finish(boolean ended) throws IOException {
        if (!ended && finishReason.isEmpty()) {
            throw new IOException("the connection ended before the answer did. Try again.");
        }
        Set<String> ids = new HashSet<>();
        List<ToolCall> whole = calls.stream()
                .map(call -> new ToolCall(
                        call.id.isEmpty() || !ids.add(call.id)
                                ? "call_" + UUID.randomUUID().toString().substring(0, 8)
                                : call.id,
                        call.name,
                        call.arguments.toString()))
                .toList();
        return new Model.Reply(
                new Message.Assistant(text.toString(), reasoning.toString(), whole),
                usage,
                finishReason.equals("length") || finishReason.equals("content_filter"));
    }

    private void readCall(JsonNode delta) {
        String id = string(delta.path("id"));
        String name = string(delta.path("function").path("name"));
        int index = delta.path("index").asInt();
        PartialCall call = byIndex.get(index);
        // Some servers give every call the same index, or none.
        if (call == null || (!id.isEmpty() && !name.isEmpty() && !call.id.isEmpty() && !call.id.equals(id))) {
            call = new PartialCall();
            calls.add(call);
            byIndex.put(index, call);
        }
        call.id = or(call.id, id);
        call.name = or(call.name, name);
        JsonNode arguments = delta.path("function").path("arguments");
        call.arguments.append(arguments.isObject() ? arguments.toString() : string(arguments));
    }

    private void add(boolean isReasoning, String piece) {
        if (!piece.isEmpty()) {
            (isReasoning ? reasoning : text).append(piece);
            listener.accept(new Model.Delta(isReasoning, piece));
        }
    }

    private static String string(JsonNode node) {
        return node.isTextual() ? node.asText() : "";
    }

    private static String or(String first, String second) {
        return first.isEmpty() ? second : first;
    }
}
