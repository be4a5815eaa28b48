package dev.tenon.app.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.http.warpgrep.WarpGrepRoute;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.model.format.TokenEstimate;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OpenAI's chat completions, for the models that Tenon stands in for. An answer is whole before any of it is sent. */
final class CompletionsRoute {
    private static final List<String> MERGING = List.of("tenon-apply", "morph-v3-fast", "morph-v3-large", "auto");
    private static final String SEARCHING = "morph-warp-grep";
    private static final int PIECE = 16 << 10;

    private final WarpGrepRoute search;

    /** More merges at once than cores would only take more memory. */
    private final Semaphore cores = new Semaphore(Runtime.getRuntime().availableProcessors(), true);

    CompletionsRoute(WarpGrepRoute search) {
        this.search = search;
    }

    static JsonNode models() {
        ObjectNode list = JsonNodeFactory.instance.objectNode().put("object", "list");
        Stream.concat(
                        MERGING.stream(),
                        Stream.of(SEARCHING + "-v1", SEARCHING + "-v2", SEARCHING + "-v2.1", EmbeddingsRoute.MODEL))
                .forEach(id -> list.withArray("data")
                        .addObject()
                        .put("id", id)
                        .put("object", "model")
                        .put("created", 0)
                        .put("owned_by", "tenon"));
        return list;
    }

    ApiResponse answer(JsonNode request) throws IOException, InterruptedException {
        String model = request.path("model").asText();
        List<String> said = request.path("messages")
                .valueStream()
                .filter(message -> message.path("role").asText().equals("user"))
                .map(message -> ChatFormat.textOf(message.path("content")))
                .toList();
        if (said.isEmpty() || model.isEmpty()) {
            throw HttpError.invalid("The request needs a model, and a message from the user.");
        }
        ObjectNode message = JsonNodeFactory.instance.objectNode().put("role", "assistant");
        if (MERGING.contains(model)) {
            message.put("content", merged(said.get(said.size() - 1)));
        } else if (model.startsWith(SEARCHING)) {
            try {
                search.answer(said.get(0), request.path("messages"), !model.matches(SEARCHING + "(?:-v1.*)?"), message);
            } catch (IllegalArgumentException e) {
                throw HttpError.invalid(String.valueOf(e.getMessage()));
            }
        } else {
            throw new HttpError(404, "model_not_found", "There is no such model. GET /v1/models lists them.");
        }
        ObjectNode frame = JsonNodeFactory.instance
                .objectNode()
                .put("id", "chatcmpl-" + UUID.randomUUID())
                .put("created", Instant.now().getEpochSecond())
                .put("model", model);
        int input = said.stream().mapToInt(TokenEstimate::of).sum();
        int output = TokenEstimate.of(
                message.has("tool_calls")
                        ? message.toString()
                        : message.path("content").asText());
        JsonNode usage = frame.objectNode()
                .put("prompt_tokens", input)
                .put("completion_tokens", output)
                .put("total_tokens", input + output);
        String finish = message.has("tool_calls") ? "tool_calls" : "stop";
        if (request.path("stream").asBoolean()) {
            return streamed(
                    frame.put("object", "chat.completion.chunk"),
                    message,
                    finish,
                    request.at("/stream_options/include_usage").asBoolean() ? Optional.of(usage) : Optional.empty());
        }
        return ApiResponse.json(choice(frame.put("object", "chat.completion"), "message", message, finish)
                .set("usage", usage));
    }

    private String merged(String prompt) throws HttpError, InterruptedException {
        cores.acquire();
        try {
            return MergePrompt.merge(prompt);
        } finally {
            cores.release();
        }
    }

    private static ApiResponse streamed(ObjectNode frame, ObjectNode message, String finish, Optional<JsonNode> usage) {
        String text = message.path("content").asText("");
        List<JsonNode> chunks = new ArrayList<>(List.of(choice(frame, "delta", message.put("content", ""), null)));
        for (int at = 0, end; at < text.length(); at = end) {
            end = Math.min(text.length(), at + PIECE);
            end += end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
            chunks.add(choice(frame, "delta", frame.objectNode().put("content", text.substring(at, end)), null));
        }
        chunks.add(choice(frame, "delta", frame.objectNode(), finish));
        usage.ifPresent(counts -> chunks.add(
                frame.deepCopy().<ObjectNode>set("choices", frame.arrayNode()).set("usage", counts)));
        return new ApiResponse(
                200,
                "text/event-stream",
                chunks.stream().map(chunk -> "data: " + chunk + "\n\n").collect(joining("", "", "data: [DONE]\n\n")),
                Map.of());
    }

    private static ObjectNode choice(ObjectNode frame, String field, JsonNode message, @Nullable String finish) {
        ObjectNode whole = frame.deepCopy();
        whole.putArray("choices")
                .addObject()
                .put("index", 0)
                .put("finish_reason", finish)
                .set(field, message);
        return whole;
    }
}
