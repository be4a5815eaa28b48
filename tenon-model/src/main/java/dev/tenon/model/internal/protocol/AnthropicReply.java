package dev.tenon.model.internal.protocol;

import static dev.tenon.model.internal.protocol.wire.Json.string;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.ModelException;
import dev.tenon.model.Usage;
import dev.tenon.model.internal.http.ProviderError;
import dev.tenon.model.internal.protocol.wire.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the events of one of Anthropic's Messages. Its blocks are kept apart and in order, since each has its own signature. */
final class AnthropicReply implements Protocol.Events {
    private final ReplyBuilder draft;
    private final Map<Integer, ObjectNode> blocks = new TreeMap<>();
    private final Map<Integer, ReplyBuilder.Call> calls = new HashMap<>();

    /** Each report of usage may have only the counts that have changed. */
    private final ObjectNode counts = Json.object();

    AnthropicReply(ReplyBuilder draft) {
        this.draft = draft;
    }

    @Override
    public void read(JsonNode event) throws ModelException {
        int index = event.path("index").asInt();
        switch (string(event, "type")) {
            case "message_start" -> readUsage(event.at("/message/usage"));
            case "content_block_start" -> start(index, event.path("content_block"));
            case "content_block_delta" -> add(index, event.path("delta"));
            case "message_delta" -> stop(event.path("usage"), string(event.path("delta"), "stop_reason"));
            case "message_stop" -> draft.ended = true;
            case "message" -> {
                IntStream.range(0, event.path("content").size())
                        .forEach(at -> start(at, event.path("content").path(at)));
                stop(event.path("usage"), string(event, "stop_reason"));
            }
            default -> {
                if (event.hasNonNull("error")) {
                    throw ProviderError.inStream(event);
                }
            }
        }
    }

    @Override
    public void close() {
        // Thinking that was cut off has no signature, and cannot go back.
        blocks.values()
                .removeIf(block ->
                        block.has("thinking") && string(block, "signature").isEmpty());
        if (blocks.values().stream().anyMatch(block -> string(block, "type").endsWith("thinking"))) {
            draft.sign(blocks.values());
        }
    }

    private void start(int index, JsonNode block) {
        ObjectNode kept = Json.object().put("type", string(block, "type"));
        blocks.put(index, kept);
        switch (string(block, "type")) {
            case "tool_use" -> {
                ReplyBuilder.Call call = draft.call(string(block, "id"), string(block, "name"));
                call.arguments.append(
                        block.path("input").isEmpty() ? "" : block.path("input").toString());
                calls.put(index, call);
            }
            case "text", "thinking" -> add(index, block);
            default -> {
                if (block instanceof ObjectNode fields) {
                    kept.setAll(fields);
                }
            }
        }
    }

    private void add(int index, JsonNode delta) {
        draft.say(string(delta, "text"));
        draft.think(string(delta, "thinking"));
        Optional.ofNullable(calls.get(index)).ifPresent(call -> call.arguments.append(string(delta, "partial_json")));
        Optional.ofNullable(blocks.get(index))
                .ifPresent(block -> Stream.of("text", "thinking", "signature")
                        .filter(delta::has)
                        .forEach(field -> Json.append(block, field, string(delta, field))));
    }

    private void stop(JsonNode usage, String reason) throws ModelException {
        readUsage(usage);
        if (reason.equals("refusal")) {
            throw ReplyBuilder.blocked(reason);
        }
        if (!reason.isEmpty()) {
            draft.stop(reason.matches("max_tokens|model_context_window_exceeded|pause_turn"));
        }
    }

    private void readUsage(JsonNode usage) {
        usage.propertyStream()
                .filter(count -> !count.getValue().isNull())
                .forEach(count -> counts.set(count.getKey(), count.getValue()));
        long read = counts.path("cache_read_input_tokens").asLong();
        long written = counts.path("cache_creation_input_tokens").asLong();
        draft.usage = new Usage(
                counts.path("input_tokens").asLong() + read + written,
                counts.path("output_tokens").asLong(),
                read,
                written,
                counts.at("/output_tokens_details/thinking_tokens").asLong());
    }
}
