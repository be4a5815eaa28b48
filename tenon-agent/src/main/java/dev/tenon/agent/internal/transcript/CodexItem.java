package dev.tenon.agent.internal.transcript;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.model.format.ChatFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A call that a script of Codex's made. */
record CodexItem(String tool, JsonNode arguments, String output, boolean failed) {
    private static final String PATCH_FAILED = "apply_patch verification failed";

    static boolean isFromScript(JsonNode item) {
        return item.path("id").asText().startsWith("exec-");
    }

    /** A patch that does not fit is noted nowhere but in the script's output. */
    static List<CodexItem> ofScript(List<JsonNode> completed, String output) {
        return Stream.concat(
                        completed.stream().filter(CodexItem::isFromScript).flatMap(item -> of(item).stream()),
                        output.lines()
                                .filter(line -> line.contains(PATCH_FAILED))
                                .map(line -> new CodexItem("apply_patch", patchOf(""), line, true)))
                .toList();
    }

    private static Optional<CodexItem> of(JsonNode item) {
        boolean failed = !item.path("status").asText().equals("completed");
        return Optional.ofNullable(
                switch (item.path("type").asText()) {
                    case "McpToolCall" ->
                        new CodexItem(
                                "mcp__" + item.path("server").asText() + "__"
                                        + item.path("tool").asText(),
                                item.path("arguments"),
                                ChatFormat.textOf(item.at("/result/content")),
                                failed);
                    case "CommandExecution" ->
                        new CodexItem(
                                "shell",
                                JsonNodeFactory.instance.objectNode().set("command", item.path("command")),
                                item.path("aggregated_output").asText(),
                                false);
                    case "FileChange" ->
                        new CodexItem(
                                "apply_patch",
                                patchOf(item.path("changes")
                                        .propertyStream()
                                        .map(file -> "*** Update File: " + file.getKey() + "\n"
                                                + file.getValue()
                                                        .path("unified_diff")
                                                        .asText(file.getValue()
                                                                .path("content")
                                                                .asText()))
                                        .collect(joining("\n"))),
                                item.path("stdout").asText(),
                                failed);
                    default -> null;
                });
    }

    private static JsonNode patchOf(String changes) {
        return JsonNodeFactory.instance.objectNode().put("input", "*** Begin Patch\n" + changes);
    }
}
