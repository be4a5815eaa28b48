package dev.tenon.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.internal.context.Tokens;
import dev.tenon.search.internal.words.WordTable;
import dev.tenon.search.internal.words.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Embeddings and ranking by the table of word meanings that search has. The order of words plays no part. */
final class Meanings {
    static final String MODEL = "tenon-embed";

    private static final int MOST_TEXTS = 2048;

    private Meanings() {}

    static JsonNode embeddings(JsonNode request) throws HttpError {
        List<String> texts = texts(request, "input");
        ObjectNode answer =
                JsonNodeFactory.instance.objectNode().put("object", "list").put("model", MODEL);
        for (int at = 0; at < texts.size(); at++) {
            byte[] meaning = WordTable.shared().meaningOf(Words.of(texts.get(at)));
            double length = Math.max(
                    1,
                    Math.sqrt(IntStream.range(0, meaning.length)
                            .map(each -> meaning[each] * meaning[each])
                            .sum()));
            ObjectNode item = answer.withArray("data")
                    .addObject()
                    .put("object", "embedding")
                    .put("index", at);
            ArrayNode numbers = item.putArray("embedding");
            ByteBuffer packed =
                    ByteBuffer.allocate(Float.BYTES * meaning.length).order(ByteOrder.LITTLE_ENDIAN);
            for (byte component : meaning) {
                numbers.add((float) (component / length));
                packed.putFloat((float) (component / length));
            }
            if (request.path("encoding_format").asText().equals("base64")) {
                item.put("embedding", Base64.getEncoder().encodeToString(packed.array()));
            }
        }
        int tokens = texts.stream().mapToInt(Tokens::of).sum();
        answer.putObject("usage").put("prompt_tokens", tokens).put("total_tokens", tokens);
        return answer;
    }

    static JsonNode rerank(JsonNode request) throws HttpError {
        List<String> documents = texts(request, "documents");
        if (!request.path("query").isTextual() || request.path("top_n").asInt(1) < 1) {
            throw HttpError.invalid("`query` must be a string, and `top_n` at least 1.");
        }
        double[] scores = relevance(request.get("query").asText(), documents);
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

    /** Returns from 0 to 1 for each text: half for the query's words that it has, the rare ones most, and half for its meaning. */
    static double[] relevance(String query, List<String> texts) {
        WordTable table = WordTable.shared();
        Set<String> wanted = Words.of(query).stream().map(Words::stem).collect(Collectors.toSet());
        byte[] meaning = table.meaningOf(Words.of(query));
        double[] scores = new double[texts.size()];
        List<Set<String>> had = new ArrayList<>();
        Map<String, Integer> spread = new HashMap<>();
        for (int at = 0; at < scores.length; at++) {
            List<String> words = Words.of(texts.get(at));
            scores[at] = Math.max(0, Math.min(1, WordTable.cosine(meaning, table.meaningOf(words), 0))) / 2;
            had.add(words.stream().map(Words::stem).filter(wanted::contains).collect(Collectors.toSet()));
            had.get(at).forEach(word -> spread.merge(word, 1, Integer::sum));
        }
        ToDoubleFunction<String> rarity = word -> Math.log(1 + (double) texts.size() / spread.getOrDefault(word, 1));
        double all =
                Math.max(Double.MIN_NORMAL, wanted.stream().mapToDouble(rarity).sum());
        Arrays.setAll(
                scores,
                at -> scores[at] + had.get(at).stream().mapToDouble(rarity).sum() / all / 2);
        return scores;
    }

    static Stream<Integer> bestFirst(double[] scores) {
        return IntStream.range(0, scores.length).boxed().sorted(Comparator.comparingDouble(at -> -scores[at]));
    }

    private static List<String> texts(JsonNode request, String field) throws HttpError {
        JsonNode given = request.path(field);
        List<JsonNode> texts = (given.isArray() ? given.valueStream() : Stream.of(given))
                .map(text -> text.has("text") ? text.get("text") : text)
                .toList();
        if (texts.isEmpty() || texts.size() > MOST_TEXTS || !texts.stream().allMatch(JsonNode::isTextual)) {
            throw HttpError.invalid("`" + field + "` must be a string, or a list of 1 to " + MOST_TEXTS + " strings.");
        }
        return texts.stream().map(JsonNode::asText).toList();
    }
}
