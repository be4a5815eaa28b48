package dev.tenon.agent.internal.transcript;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.model.format.ChatFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a log of Claude Code. It has a line for each block of a reply, and each repeats the reply's usage. */
final class ClaudeCodeLog {
    /** What Claude Code itself writes in the user's name. */
    private static final Pattern OWN =
            Pattern.compile("<(?:command-|local-command-|bash-|system-reminder|task-notification)");

    private final Transcripts.Lines lines;

    /** The line of a slash command, which is a task if the model answers it. */
    private Optional<JsonNode> command = Optional.empty();

    ClaudeCodeLog(Transcripts.Lines lines) {
        this.lines = lines;
    }

    void read(List<JsonNode> all) {
        Map<String, List<JsonNode>> replies = all.stream()
                .filter(line -> line.path("type").asText().equals("assistant"))
                .collect(Collectors.groupingBy(ClaudeCodeLog::replyId));
        for (JsonNode line : all) {
            if (line.path("subtype").asText().equals("compact_boundary")) {
                lines.addSummary(line, "");
            } else if (line.path("type").asText().equals("assistant")) {
                Optional.ofNullable(replies.remove(replyId(line))).ifPresent(this::addReply);
            } else if (line.path("type").asText().equals("user")
                    && !line.path("isSidechain").asBoolean()) {
                addUser(line);
            }
        }
    }

    private static String replyId(JsonNode line) {
        return line.at("/message/id").asText(line.path("uuid").asText(String.valueOf(line.hashCode())));
    }

    private void addReply(List<JsonNode> pieces) {
        JsonNode last = pieces.get(pieces.size() - 1);
        // A subagent agent has a context of its own, so only its cost counts.
        if (!last.path("isSidechain").asBoolean()) {
            command.ifPresent(line -> lines.add(
                    line,
                    new LogEntry.UserMessage(
                            ChatFormat.textOf(line.at("/message/content"))
                                    .replaceAll("<[^>]*>", " ")
                                    .strip(),
                            List.of(),
                            "turn")));
            command = Optional.empty();
            List<ToolCall> calls = pieces.stream()
                    .flatMap(piece -> piece.at("/message/content").valueStream())
                    .filter(block -> block.path("type").asText().equals("tool_use"))
                    .map(block -> lines.call(
                            block.path("id").asText(),
                            block.path("name").asText(),
                            block.path("input").toString()))
                    .toList();
            String text = pieces.stream()
                    .map(piece -> ChatFormat.textOf(piece.at("/message/content")))
                    .collect(joining());
            lines.add(pieces.get(0), LogEntry.AssistantMessage.of(text, calls));
        }
        JsonNode usage = last.at("/message/usage");
        long read = usage.path("cache_read_input_tokens").asLong();
        long written = usage.path("cache_creation_input_tokens").asLong();
        lines.addUsage(
                last,
                last.at("/message/model").asText(),
                new Usage(
                        usage.path("input_tokens").asLong() + read + written,
                        usage.path("output_tokens").asLong(),
                        read,
                        written,
                        0));
    }

    private void addUser(JsonNode line) {
        JsonNode content = line.at("/message/content");
        content.valueStream()
                .filter(block -> block.has("tool_use_id"))
                .forEach(block -> lines.addResult(
                        line,
                        block.get("tool_use_id").asText(),
                        ChatFormat.textOf(block.path("content")),
                        block.path("is_error").asBoolean()));
        String text = ChatFormat.textOf(content);
        if (text.startsWith("[Request interrupted")) {
            lines.add(line, new LogEntry.TaskEnded("interrupted"));
        } else if (!text.isEmpty()) {
            boolean own = line.path("isMeta").asBoolean()
                    || line.path("isCompactSummary").asBoolean()
                    || OWN.matcher(text).lookingAt();
            command = text.startsWith("<command-") ? Optional.of(line) : command.filter(earlier -> own);
            lines.add(line, own ? new LogEntry.Note(text, "") : new LogEntry.UserMessage(text, List.of(), "turn"));
        }
    }
}
