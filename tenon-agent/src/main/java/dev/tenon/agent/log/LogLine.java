package dev.tenon.agent.log;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;

/** An entry, with the number of its line counted from 1, and when it was written. */
public record LogLine(int number, Instant time, LogEntry entry) {
    private static final JsonSetter.Value ABSENT_IS_EMPTY = JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY, Nulls.FAIL);
    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .withConfigOverride(String.class, strings -> strings.setSetterInfo(ABSENT_IS_EMPTY))
            .withConfigOverride(List.class, lists -> lists.setSetterInfo(ABSENT_IS_EMPTY))
            .build();

    /** Reads a line; nothing if it is torn or damaged. */
    public static Optional<LogLine> parse(int number, String text) {
        try {
            JsonNode json = JSON.readTree(text);
            if (text.contains("\\ud") || text.contains("\\uD")) {
                json = JSON.readTree(wellFormed(json.toString()));
            }
            Instant time = Instant.parse(json.path("time").asText(Instant.EPOCH.toString()));
            return Optional.ofNullable(JSON.treeToValue(json, LogEntry.class))
                    .map(entry -> new LogLine(number, time, entry));
        } catch (JsonProcessingException | DateTimeParseException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Replaces each half of a surrogate pair that stands alone, for which providers reject a whole request. */
    public static String wellFormed(String text) {
        StringBuilder whole = new StringBuilder(text.length());
        text.codePoints()
                .forEach(point ->
                        whole.appendCodePoint(Character.getType(point) == Character.SURROGATE ? '\uFFFD' : point));
        return whole.toString();
    }

    /** Returns it as it is stored. */
    public String json() {
        return JSON.<ObjectNode>valueToTree(entry).put("time", time.toString()).toString();
    }
}
