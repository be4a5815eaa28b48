package dev.tenon.model.internal.protocol;

import static dev.tenon.model.internal.protocol.wire.Json.string;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.ModelException;
import dev.tenon.model.Usage;
import dev.tenon.model.internal.http.ProviderError;
import dev.tenon.model.internal.protocol.wire.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the chunks of a chat completion. A field that is null or empty counts as absent. */
final class ChatReply implements Protocol.Events {
    private final ReplyBuilder draft;
    private final Map<Integer, ReplyBuilder.Call> byIndex = new HashMap<>();
    private final StringBuilder reasoningContent = new StringBuilder();
    private final ArrayNode details = Json.array();

    /** Fields to send back with the message, or with the call whose number they have. */
    private final List<ObjectNode> blocks = new ArrayList<>();

    private int calls;

    ChatReply(ReplyBuilder draft) {
        this.draft = draft;
    }

    @Override
    public void read(JsonNode chunk) throws ModelException {
        readUsage(chunk.hasNonNull("usage") ? chunk.get("usage") : chunk.at("/x_groq/usage"));
        JsonNode choice = chunk.path("choices").path(0);
        if (chunk.hasNonNull("error") || choice.hasNonNull("error")) {
            throw ProviderError.inStream(chunk.hasNonNull("error") ? chunk : choice);
        }
        JsonNode delta = choice.has("delta") ? choice.get("delta") : choice.path("message");
        String thought = string(delta, "reasoning_content");
        reasoningContent.append(thought);
        draft.think(thought.isEmpty() ? string(delta, "reasoning") : thought);
        delta.path("reasoning_details").forEach(this::readDetail);
        draft.say(string(delta, "content") + string(delta, "refusal"));
        for (JsonNode part : delta.path("content")) {
            part.path("thinking").forEach(piece -> draft.think(string(piece, "text")));
            draft.say(string(part, "text"));
        }
        delta.path("tool_calls").forEach(this::readCall);
        switch (string(choice, "finish_reason")) {
            case "" -> {}
            case "content_filter" -> throw ReplyBuilder.blocked("content_filter");
            case "error", "network_error", "insufficient_system_resource" ->
                throw new ModelException(ModelException.Kind.PASSING, "the server failed during the answer.");
            case "length", "model_length" -> draft.stop(true);
            default -> draft.stop(false);
        }
    }

    @Override
    public void close() {
        if (!details.isEmpty()) {
            blocks.add(Json.object().set("reasoning_details", details));
        } else if (!reasoningContent.isEmpty()) {
            blocks.add(Json.object().put("reasoning_content", reasoningContent.toString()));
        }
        if (!blocks.isEmpty()) {
            draft.sign(blocks);
        }
    }

    private void readUsage(JsonNode counts) {
        if (counts.isObject()) {
            JsonNode input = counts.path("prompt_tokens_details");
            draft.usage = new Usage(
                    counts.path("prompt_tokens").asLong(),
                    counts.path("completion_tokens").asLong(),
                    input.path("cached_tokens")
                            .asLong(counts.path("prompt_cache_hit_tokens")
                                    .asLong(counts.path("cache_read_input_tokens")
                                            .asLong())),
                    input.path("cache_write_tokens")
                            .asLong(counts.path("cache_creation_input_tokens").asLong()),
                    counts.at("/completion_tokens_details/reasoning_tokens").asLong());
        }
    }

    /** A block of reasoning comes in pieces with one index, and its signature in the last. */
    private void readDetail(JsonNode piece) {
        JsonNode last = details.path(details.size() - 1);
        boolean goesOn = last.path("type").equals(piece.path("type"))
                && last.path("index").equals(piece.path("index"))
                && !piece.has("data")
                && string(last, "signature").isEmpty();
        if (goesOn && last instanceof ObjectNode block) {
            Stream.of("text", "summary", "signature")
                    .filter(piece::hasNonNull)
                    .forEach(field -> Json.append(block, field, string(piece, field)));
        } else {
            details.add(piece);
        }
    }

    private void readCall(JsonNode delta) {
        String id = string(delta, "id");
        JsonNode function = delta.path("function");
        String name = string(function, "name");
        int index = delta.path("index").asInt();
        ReplyBuilder.Call call = byIndex.get(index);
        // Some servers give every call the same index, or none.
        if (call == null || (!id.isEmpty() && !name.isEmpty() && !call.id.isEmpty() && !call.id.equals(id))) {
            call = draft.call(id, name);
            byIndex.put(index, call);
            calls++;
        }
        call.id = call.id.isEmpty() ? id : call.id;
        call.name = call.name.isEmpty() ? name : call.name;
        call.arguments.append(
                function.path("arguments").isObject()
                        ? function.get("arguments").toString()
                        : string(function, "arguments"));
        if (delta.hasNonNull("extra_content")) {
            blocks.add(Json.object().put("call", calls - 1).set("extra_content", delta.get("extra_content")));
        }
    }
}
