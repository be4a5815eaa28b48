package dev.tenon.model.internal.protocol;

import static dev.tenon.model.internal.protocol.wire.Json.string;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.ModelException;
import dev.tenon.model.Usage;
import dev.tenon.model.internal.http.ProviderError;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the events of one of OpenAI's Responses. Servers differ in which of them they fill in, so each may be the only one. */
final class ResponsesReply implements Protocol.Events {
    private final ReplyBuilder draft;
    private final Map<Integer, ReplyBuilder.Call> calls = new HashMap<>();
    private final Set<Integer> streamed = new HashSet<>();
    private final NavigableMap<Integer, ObjectNode> items = new TreeMap<>();

    ResponsesReply(ReplyBuilder draft) {
        this.draft = draft;
    }

    @Override
    public void read(JsonNode event) throws ModelException {
        int index = event.path("output_index").asInt();
        switch (string(event, "type").replaceFirst("^response\\.", "")) {
            case "output_text.delta", "refusal.delta" -> {
                streamed.add(index);
                draft.say(string(event, "delta"));
            }
            case "reasoning_summary_text.delta", "reasoning_text.delta" -> {
                streamed.add(index);
                draft.think(string(event, "delta"));
            }
            case "reasoning_summary_part.added" ->
                draft.think(event.path("summary_index").asInt() > 0 ? "\n\n" : "");
            case "output_item.added" -> readCall(index, event.path("item"));
            case "function_call_arguments.delta" ->
                Optional.ofNullable(calls.get(index)).ifPresent(call -> call.arguments.append(string(event, "delta")));
            case "output_item.done" -> readItem(index, event.path("item"));
            case "completed", "incomplete", "failed" -> readEnd(event.path("response"));
            case "error" -> throw ProviderError.inStream(event);
            case "" -> readEnd(event);
            default -> {}
        }
    }

    @Override
    public void close() {
        // Reasoning that nothing follows is rejected when it comes back.
        while (!items.isEmpty() && string(items.lastEntry().getValue(), "type").equals("reasoning")) {
            items.pollLastEntry();
        }
        if (items.values().stream()
                .anyMatch(item -> item.hasNonNull("phase")
                        || item.hasNonNull("encrypted_content")
                        || (string(item, "type").equals("reasoning")
                                && !item.path("content").isEmpty()))) {
            draft.sign(items.values());
        }
    }

    private void readEnd(JsonNode response) throws ModelException {
        JsonNode counts = response.path("usage");
        draft.usage = new Usage(
                counts.path("input_tokens").asLong(),
                counts.path("output_tokens").asLong(),
                counts.at("/input_tokens_details/cached_tokens").asLong(),
                counts.at("/input_tokens_details/cache_write_tokens").asLong(),
                counts.at("/output_tokens_details/reasoning_tokens").asLong());
        if (response.hasNonNull("error") || string(response, "status").equals("failed")) {
            throw ProviderError.inStream(response);
        }
        if (response.at("/incomplete_details/reason").asText().equals("content_filter")) {
            throw ReplyBuilder.blocked("content_filter");
        }
        if (items.isEmpty()) {
            IntStream.range(0, response.path("output").size())
                    .forEach(at -> readItem(at, response.path("output").path(at)));
        }
        if (response.has("status") || response.has("output") || response.has("usage")) {
            draft.stop(string(response, "status").equals("incomplete"));
            draft.ended = true;
        }
    }

    private void readItem(int index, JsonNode item) {
        if (!(item instanceof ObjectNode whole)) {
            return;
        }
        readCall(index, item);
        boolean reasoning = string(item, "type").equals("reasoning");
        if (streamed.add(index)) {
            item.path("summary").forEach(part -> draft.think(string(part, "text")));
            Consumer<String> sink = reasoning ? draft::think : draft::say;
            item.path("content").forEach(part -> sink.accept(string(part, "text")));
        }
        ObjectNode kept = whole.deepCopy().remove(reasoning ? List.of("status") : List.of("arguments"));
        kept.path("content")
                .valueStream()
                .filter(JsonNode::isObject)
                .forEach(part -> ((ObjectNode) part).remove("logprobs"));
        items.put(index, kept);
    }

    private void readCall(int index, JsonNode item) {
        if (string(item, "type").equals("function_call")) {
            ReplyBuilder.Call call =
                    calls.computeIfAbsent(index, unused -> draft.call(string(item, "call_id"), string(item, "name")));
            if (!string(item, "arguments").isEmpty()) {
                call.arguments.replace(0, call.arguments.length(), string(item, "arguments"));
            }
        }
    }
}
