package dev.tenon.agent.internal.transcript;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.model.format.ChatFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a log of Codex. Its lines are the items of OpenAI's Responses, and running totals of usage. */
final class CodexLog {
    /** What Codex itself writes in the user's name. */
    private static final Pattern OWN = Pattern.compile("<[a-z_]+>|# AGENTS\\.md instructions");

    private final Transcripts.Lines lines;
    private final StringBuilder said = new StringBuilder();
    private final List<ToolCall> calls = new ArrayList<>();
    private final Set<String> scripts = new HashSet<>();

    /** What Codex itself has noted of the calls that ended. Only that tells a failure, and what a script called. */
    private final List<JsonNode> completed = new ArrayList<>();

    private String model = "";
    private Usage total = Usage.NONE;

    CodexLog(Transcripts.Lines lines) {
        this.lines = lines;
    }

    void read(List<JsonNode> all) {
        for (JsonNode line : all) {
            JsonNode item = line.path("payload");
            String id = item.path("call_id").asText();
            switch (item.path("type").asText(line.path("type").asText())) {
                case "turn_context" -> model = item.path("model").asText(model);
                case "message" -> addMessage(line, item.path("role").asText(), ChatFormat.textOf(item.path("content")));
                case "function_call" ->
                    calls.add(lines.call(
                            id,
                            item.path("name").asText(),
                            item.path("arguments").asText()));
                case "local_shell_call" ->
                    calls.add(lines.call(id, "shell", item.path("action").toString()));
                case "custom_tool_call" -> addCustomCall(id, item);
                case "item_completed" -> completed.add(item.path("item"));
                case "function_call_output", "custom_tool_call_output" ->
                    addOutput(line, id, ChatFormat.textOf(item.path("output")));
                case "token_count" -> addUsage(line, item.at("/info/total_token_usage"));
                case "turn_aborted" -> {
                    endReply(line);
                    lines.add(line, new LogEntry.TaskEnded("interrupted"));
                }
                case "compacted" -> lines.addSummary(line, item.path("message").asText());
                default -> {}
            }
        }
        endReply(all.get(all.size() - 1));
    }

    private void addCustomCall(String id, JsonNode item) {
        calls.add(lines.call(
                id,
                item.path("name").asText(),
                JsonNodeFactory.instance
                        .objectNode()
                        .put("input", item.path("input").asText())
                        .toString()));
        if (item.path("name").asText().equals("exec")) {
            scripts.add(id);
        }
    }

    /** The calls that a script made take its place. */
    private void addOutput(JsonNode line, String id, String output) {
        List<CodexItem> made = scripts.remove(id) ? CodexItem.ofScript(completed, output) : List.of();
        boolean failed = completed.stream()
                .anyMatch(item -> item.path("id").asText().equals(id)
                        && item.path("type").asText().matches("McpToolCall|FileChange")
                        && item.path("status").asText().equals("failed"));
        completed.removeIf(
                item -> item.path("id").asText().equals(id) || (!made.isEmpty() && CodexItem.isFromScript(item)));
        boolean replaced = !made.isEmpty() && calls.removeIf(call -> call.id().equals(id));
        IntStream.range(0, made.size())
                .forEach(at -> calls.add(lines.call(
                        id + "/" + at,
                        made.get(at).tool(),
                        made.get(at).arguments().toString())));
        endReply(line);
        IntStream.range(0, made.size())
                .forEach(at -> lines.addResult(
                        line, id + "/" + at, made.get(at).output(), made.get(at).failed()));
        if (!replaced) {
            lines.addResult(
                    line, id, made.isEmpty() ? output.replaceFirst("^Wall time: .*\nOutput:\n", "") : "", failed);
        }
    }

    private void addMessage(JsonNode line, String role, String text) {
        if (role.equals("assistant")) {
            said.append(text);
            return;
        }
        endReply(line);
        lines.add(
                line,
                role.equals("user") && !OWN.matcher(text).lookingAt()
                        ? new LogEntry.UserMessage(text, List.of(), "turn")
                        : new LogEntry.Note(text, ""));
    }

    private void endReply(JsonNode line) {
        if (!said.isEmpty() || !calls.isEmpty()) {
            lines.add(line, LogEntry.AssistantMessage.of(said.toString(), List.copyOf(calls)));
            said.setLength(0);
            calls.clear();
        }
    }

    /** A total is often repeated, and starts anew after a resume. */
    private void addUsage(JsonNode line, JsonNode counts) {
        if (counts.isObject()) {
            Usage now = new Usage(
                    counts.path("input_tokens").asLong(),
                    counts.path("output_tokens").asLong(),
                    counts.path("cached_input_tokens").asLong(),
                    0,
                    0);
            Usage before = now.input() < total.input() ? Usage.NONE : total;
            lines.addUsage(
                    line,
                    model,
                    new Usage(
                            now.input() - before.input(),
                            now.output() - before.output(),
                            now.cacheRead() - before.cacheRead(),
                            0,
                            0));
            total = now;
        }
    }
}
