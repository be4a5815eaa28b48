package dev.tenon.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.format.TokenEstimate;
import dev.tenon.search.similarity.TextSimilarity;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Embeddings and ranking by the word embeddings that search uses. The order of words plays no part. */
final class EmbeddingsRoute {
    static final String MODEL = "tenon-embed";

    private static final int MAX_TEXTS = 2048;

    private EmbeddingsRoute() {}

    static JsonNode embeddings(JsonNode request) throws HttpError {
        List<String> texts = texts(request, "input");
        ObjectNode answer =
                JsonNodeFactory.instance.objectNode().put("object", "list").put("model", MODEL);
        for (int at = 0; at < texts.size(); at++) {
            float[] vector = TextSimilarity.embed(texts.get(at));
            ObjectNode item = answer.withArray("data")
                    .addObject()
                    .put("object", "embedding")
                    .put("index", at);
            ArrayNode numbers = item.putArray("embedding");
            ByteBuffer packed = ByteBuffer.allocate(Float.BYTES * vector.length).order(ByteOrder.LITTLE_ENDIAN);
            for (float component : vector) {
                numbers.add(component);
                packed.putFloat(component);
            }
            if (request.path("encoding_format").asText().equals("base64")) {
                item.put("embedding", Base64.getEncoder().encodeToString(packed.array()));
            }
        }
        int tokens = texts.stream().mapToInt(TokenEstimate::of).sum();
        answer.putObject("usage").put("prompt_tokens", tokens).put("total_tokens", tokens);
        return answer;
    }

    static JsonNode rerank(JsonNode request) throws HttpError {
        List<String> documents = texts(request, "documents");
        if (!request.path("query").isTextual() || request.path("top_n").asInt(1) < 1) {
            throw HttpError.invalid("`query` must be a string, and `top_n` at least 1.");
        }
        double[] scores = TextSimilarity.relevance(request.get("query").asText(), documents);
        ObjectNode answer = JsonNodeFactory.instance.objectNode().put("model", MODEL);
        bestFirst(scores)
                .limit(request.path("top_n").asInt(documents.size()))
                .forEach(at -> answer.withArray("results")
                        .addObject()
                        .put("index", at)
                        .put("relevance_score", scores[at])
                        .putObject("document")
                        .put("text", documents.get(at)));
        return answer;
    }

    static Stream<Integer> bestFirst(double[] scores) {
        return IntStream.range(0, scores.length).boxed().sorted(Comparator.comparingDouble(at -> -scores[at]));
    }

    private static List<String> texts(JsonNode request, String field) throws HttpError {
        JsonNode given = request.path(field);
        List<JsonNode> texts = (given.isArray() ? given.valueStream() : Stream.of(given))
                .map(text -> text.has("text") ? text.get("text") : text)
                .toList();
        if (texts.isEmpty() || texts.size() > MAX_TEXTS || !texts.stream().allMatch(JsonNode::isTextual)) {
            throw HttpError.invalid("`" + field + "` must be a string, or a list of 1 to " + MAX_TEXTS + " strings.");
        }
        return texts.stream().map(JsonNode::asText).toList();
    }
}
