package dev.tenon.agent.internal.transcript;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.ToolCall;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.tools.api.Tool;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Other agents' tools, as Tenon calls them. */
final class ForeignTools {
    private static final Map<String, String> NAMES = Map.of(
            "read", "read read_file view",
            "grep", "grep search grep_search codebase_search glob find ls list_dir list_directory",
            "edit", "edit multiedit str_replace insert notebookedit",
            "apply", "apply apply_many edit_file apply_patch",
            "write", "write create write_file",
            "ask", "askuserquestion",
            "exec", "bash shell shell_command exec_command execute_bash run_terminal_cmd");
    private static final Map<String, String> ARGUMENTS = Map.of(
            "file_path",
            "path",
            "target_file",
            "path",
            "old_string",
            "oldText",
            "old_str",
            "oldText",
            "new_string",
            "newText",
            "new_str",
            "newText",
            "file_text",
            "content",
            "cmd",
            "command");

    /** Most formats have no field for a failure, so it is told from how the result starts. */
    private static final Pattern FAILURE = Pattern.compile(
            "(?i)(?:OBSERVATION:\\s*)?(?:<tool_use_error>|\\{\"ok\": ?false|\\[\\{\"type\":\"(?:input_)?text\",\"text\":\"Error|error\\b|could not find|no replacement was performed|no changes made"
                    + "|found \\d+ occurrences|file not found|ENOENT|invalid |apply_patch verification failed|failed to|the path .{1,300} does not exist)");

    private static final Pattern FAILED_PATCH = Pattern.compile("\"exit_code\": ?[1-9]|^Exit code: [1-9]");
    private static final Pattern DECLINED = Pattern.compile(
            "The user doesn't want to|patch rejected|(?:Error \\(|\\{\"ok\":false,\"error\":\\{\"code\":\")(?:DENIED|INTERRUPTED)");
    private static final Pattern PATCHED_FILE = Pattern.compile("\\*\\*\\* (?:Update|Add|Delete) File: ([^\\\\\"]+)");

    private ForeignTools() {}

    static ToolCall translate(ToolCall call) {
        ObjectNode arguments = ChatFormat.argumentsOf(call);
        // One tool with a command for each thing that it does; or one of an MCP server.
        String own = (call.name().startsWith("str_replace_") && arguments.has("command")
                        ? arguments.remove("command").asText()
                        : call.name().replaceFirst("^mcp__.*__|^tenon_+", ""))
                .toLowerCase(Locale.ROOT);
        Optional<String> name = NAMES.entrySet().stream()
                .filter(names -> List.of(names.getValue().split(" ")).contains(own))
                .map(Map.Entry::getKey)
                .findFirst();
        if (name.isEmpty() || arguments.isEmpty()) {
            return new ToolCall(call.id(), name.orElse(call.name()), call.arguments());
        }
        ARGUMENTS.forEach((theirs, ours) ->
                Optional.ofNullable(arguments.remove(theirs)).ifPresent(value -> arguments.set(ours, value)));
        JsonNode range = arguments.remove("view_range");
        if (range != null && range.size() == 2) {
            int lines = range.path(1).asInt() - range.path(0).asInt() + 1;
            arguments.put("offset", range.path(0).asInt()).put("limit", lines > 0 ? lines : Integer.MAX_VALUE);
        }
        if (arguments.path("command").isArray()) {
            arguments.put(
                    "command",
                    arguments
                            .get("command")
                            .valueStream()
                            .map(JsonNode::asText)
                            .collect(joining(" "))
                            .replaceFirst("^\\S*sh -l?c ", ""));
        }
        return new ToolCall(
                call.id(),
                arguments.path("command").asText().startsWith("apply_patch") ? "apply" : name.get(),
                arguments.toString());
    }

    static LogEntry.CallEnded result(ToolCall call, String text, boolean failed) {
        Tool.Kind kind = LogEntry.CallEnded.kindInOldLogs(call.name());
        JsonNode path = ChatFormat.argumentsOf(call).path("path");
        boolean refused = failed
                || (kind != Tool.Kind.OTHER && FAILURE.matcher(text).lookingAt())
                || (call.name().equals("apply") && FAILED_PATCH.matcher(text).find());
        return new LogEntry.CallEnded(
                call.id(),
                DECLINED.matcher(text).lookingAt() ? "DENIED" : refused ? "FAILED" : "",
                text,
                List.of(),
                path.isTextual()
                        ? List.of(path.asText())
                        : PATCHED_FILE
                                .matcher(call.arguments())
                                .results()
                                .map(file -> file.group(1))
                                .toList());
    }
}
