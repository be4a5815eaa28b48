package dev.tenon.agent.internal.transcript;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.model.Price;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.model.catalog.KnownModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the conversation in a file, whichever agent wrote it. */
public final class Transcripts {
    private static final long MAX_SIZE = 256L << 20;
    private static final ObjectMapper JSON = new ObjectMapper();

    private Transcripts() {}

    /**
     * Returns the lines that Tenon would have logged; none if the file holds no conversation.
     *
     * @param warnings is told if the file is damaged, and is read only up to there
     */
    public static List<LogLine> read(Path file, Consumer<String> warnings) throws IOException {
        if (Files.size(file) > MAX_SIZE) {
            throw new IOException(file + " is too large; the limit is 256 MB.");
        }
        List<JsonNode> values = new ArrayList<>();
        try (MappingIterator<JsonNode> all = JSON.readerFor(JsonNode.class).readValues(file.toFile())) {
            while (all.hasNextValue()) {
                values.add(all.nextValue());
            }
        } catch (JsonProcessingException e) {
            warnings.accept(file + " is not valid JSON"
                    + (e.getLocation() == null
                            ? ""
                            : " on line " + e.getLocation().getLineNr()) + ", and is read up to there.");
        }
        JsonNode first = values.isEmpty() ? JSON.missingNode() : values.get(0);
        if (first.path("type").asText().equals("session") && first.has("workspace")) {
            return IntStream.range(0, values.size())
                    .boxed()
                    .flatMap(at -> LogLine.parse(at + 1, values.get(at).toString()).stream())
                    .toList();
        }
        if (first.has("messages") && values.size() > 1) {
            warnings.accept(
                    file + " has " + values.size() + " conversations, and only the first is read. Give each a file.");
        }
        Lines lines = new Lines();
        if (first.has("messages") || first.has("role")) {
            OpenAiMessages.read(first.has("role") ? JSON.createArrayNode().addAll(values) : first.get("messages"))
                    .forEach(entry -> lines.add(first, entry));
        } else if (values.stream().anyMatch(value -> value.has("payload"))) {
            new CodexLog(lines).read(values);
        } else {
            new ClaudeCodeLog(lines).read(values);
        }
        return lines.all;
    }

    /** Numbers the entries of another agent's log, and prices their usage. */
    static final class Lines {
        private final List<LogLine> all = new ArrayList<>();
        private final Map<String, ToolCall> calls = new HashMap<>();
        private final Map<String, Optional<Price>> prices = new HashMap<>();
        private String lastModel = "";

        /** Takes the time from the line that an entry comes from. */
        void add(JsonNode source, LogEntry entry) {
            Instant time;
            try {
                time = source.has("timestamp")
                        ? Instant.parse(source.get("timestamp").asText())
                        : Instant.EPOCH;
            } catch (DateTimeParseException e) {
                time = Instant.EPOCH;
            }
            all.add(new LogLine(all.size() + 1, time, entry));
        }

        ToolCall call(String id, String name, String arguments) {
            return calls.compute(id, (same, earlier) -> ForeignTools.translate(new ToolCall(id, name, arguments)));
        }

        void addResult(JsonNode source, String id, String text, boolean failed) {
            Optional.ofNullable(calls.remove(id))
                    .ifPresent(call -> add(source, ForeignTools.result(call, text, failed)));
        }

        void addUsage(JsonNode source, String model, Usage usage) {
            if (!model.equals(lastModel)) {
                lastModel = model;
                add(source, new LogEntry.ModelChange(model, ""));
            }
            add(
                    source,
                    new LogEntry.ExtraUsage(
                            usage,
                            prices.computeIfAbsent(
                                            model,
                                            name -> KnownModel.named(name).map(KnownModel::price))
                                    .map(price -> price.of(usage))
                                    .orElse(null)));
        }

        /** Marks where the agent replaced its whole context by a summary. */
        void addSummary(JsonNode source, String text) {
            add(source, new LogEntry.Summary(text, all.size() + 1, List.of()));
        }
    }
}
