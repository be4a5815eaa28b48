package dev.tenon.app.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.model.format.TokenEstimate;
import dev.tenon.search.similarity.TextSimilarity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** Shortens texts by leaving out the passages that have least to do with a query. Every line that stays is verbatim. */
final class CompactRoute {
    /** A passage ends at a blank line, or after this many. */
    private static final int MAX_PASSAGE_LENGTH = 8;

    private static final int MAX_LINES = 200_000;

    private final List<String> lines;
    private final BitSet forced = new BitSet();
    private final BitSet dropped = new BitSet();

    private CompactRoute(String text) {
        lines = List.of(text.split("\n", -1));
        boolean inside = false;
        for (int at = 0; at < lines.size(); at++) {
            inside |= lines.get(at).contains("<keepContext>");
            forced.set(at, inside);
            inside &= !lines.get(at).contains("</keepContext>");
        }
    }

    static JsonNode answer(JsonNode request) throws HttpError {
        long began = System.nanoTime();
        JsonNode given = request.hasNonNull("messages") ? request.get("messages") : request.path("input");
        double ratio = request.path("compression_ratio").asDouble(0.5);
        ObjectNode answer = JsonNodeFactory.instance
                .objectNode()
                .put("id", "cmpr-" + UUID.randomUUID())
                .put("model", "tenon-compact");
        List<JsonNode> messages = given.isTextual()
                ? List.of(answer.objectNode().put("role", "user").put("content", given.asText()))
                : given.valueStream().toList();
        if (messages.isEmpty() || !messages.stream().allMatch(JsonNode::isObject) || !(ratio >= 0.05 && ratio <= 1)) {
            throw HttpError.invalid(
                    "Give a string as `input` or a list of `messages`; `compression_ratio` is from 0.05 to 1.");
        }
        if (messages.stream()
                        .mapToLong(message -> 1
                                + textOf(message)
                                        .chars()
                                        .filter(character -> character == '\n')
                                        .count())
                        .sum()
                > MAX_LINES) {
            throw new HttpError(413, "too_large", "The texts can have at most " + MAX_LINES + " lines.");
        }
        String query = request.path("query")
                .asText(messages.stream()
                        .filter(message -> message.path("role").asText().equals("user"))
                        .map(CompactRoute::textOf)
                        .reduce("", (earlier, later) -> later));
        int recent = given.isTextual() ? 0 : request.path("preserve_recent").asInt(2);
        for (int at = 0; at < messages.size(); at++) {
            CompactRoute text = new CompactRoute(textOf(messages.get(at)));
            ObjectNode message = messages.get(at).deepCopy();
            // A message with more than words in it stays as it is.
            boolean plain = message.path("content").valueStream().allMatch(part -> part.has("text"));
            text.drop(query, plain && at < messages.size() - recent ? ratio : 1);
            if (!text.dropped.isEmpty()) {
                message.put("content", text.rest(request.path("include_markers").asBoolean(true)));
            }
            boolean ranges = request.path("include_line_ranges").asBoolean(true);
            addRanges(ranges ? text.dropped : new BitSet(), message.putArray("compacted_line_ranges"));
            addRanges(ranges ? text.forced : new BitSet(), message.putArray("kept_line_ranges"));
            answer.withArray("messages").add(message);
        }
        String output =
                answer.get("messages").valueStream().map(CompactRoute::textOf).collect(joining("\n"));
        int before =
                TokenEstimate.of(messages.stream().map(CompactRoute::textOf).collect(joining("\n")));
        answer.put("output", output)
                .putObject("usage")
                .put("input_tokens", before)
                .put("output_tokens", TokenEstimate.of(output))
                .put("compression_ratio", before == 0 ? 1 : (double) TokenEstimate.of(output) / before)
                .put("processing_time_ms", (System.nanoTime() - began) / 1_000_000);
        return answer;
    }

    /** Keeps the best passage, and further ones for as long as they fit in a share of the characters. */
    private void drop(String query, double ratio) {
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int at = 1; at < lines.size(); at++) {
            if (!lines.get(at).isBlank()
                    && (lines.get(at - 1).isBlank() || at - starts.get(starts.size() - 1) >= MAX_PASSAGE_LENGTH)) {
                starts.add(at);
            }
        }
        starts.add(lines.size());
        List<String> passages = IntStream.range(1, starts.size())
                .mapToObj(at -> String.join("\n", lines.subList(starts.get(at - 1), starts.get(at))))
                .toList();
        double room = ratio * passages.stream().mapToInt(String::length).sum();
        int kept = 0;
        for (int at : ratio < 1
                ? EmbeddingsRoute.bestFirst(TextSimilarity.relevance(query, passages))
                        .toList()
                : List.<Integer>of()) {
            if (kept == 0 || kept + passages.get(at).length() <= room) {
                kept += passages.get(at).length();
            } else {
                dropped.set(starts.get(at), starts.get(at + 1));
            }
        }
        dropped.andNot(forced);
    }

    private String rest(boolean marked) {
        List<String> rest = new ArrayList<>();
        for (int at = 0; at < lines.size(); at = dropped.get(at) ? dropped.nextClearBit(at) : at + 1) {
            rest.add(
                    !dropped.get(at)
                            ? lines.get(at)
                            : marked ? "(filtered " + (dropped.nextClearBit(at) - at) + " lines)" : "");
        }
        return String.join("\n", rest);
    }

    private static void addRanges(BitSet set, ArrayNode ranges) {
        for (int at = set.nextSetBit(0); at >= 0; at = set.nextSetBit(set.nextClearBit(at))) {
            ranges.addObject().put("start", at + 1).put("end", set.nextClearBit(at));
        }
    }

    private static String textOf(JsonNode message) {
        return ChatFormat.textOf(message.path("content"));
    }
}
