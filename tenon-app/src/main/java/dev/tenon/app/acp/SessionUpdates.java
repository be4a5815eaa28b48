package dev.tenon.app.acp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.Agent;
import dev.tenon.agent.custom.CustomCommands;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.agent.metrics.ContextUse;
import dev.tenon.app.output.ProgressPrinter;
import dev.tenon.app.report.MarkdownExport;
import dev.tenon.app.text.DiffHunks;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.PermissionRequest;
import dev.tenon.tools.result.ToolData;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Turns an agent's events into ACP's updates. */
final class SessionUpdates {
    private final EditorConnection editor;
    private final Agent agent;
    private final Path root;
    private final ApiKeys keys;

    /** Models repeat their ids, and the editor needs each to be the only one in its session. */
    private final Map<String, String> ids = new HashMap<>();

    private final Set<String> taken = new HashSet<>();
    private String lastCall = "";

    SessionUpdates(EditorConnection editor, Agent agent, Path root, ApiKeys keys) {
        this.editor = editor;
        this.agent = agent;
        this.root = root;
        this.keys = keys;
    }

    void send(Event event) {
        if (event instanceof Event.Text text) {
            chunk("agent_message_chunk", text.text());
        } else if (event instanceof Event.Reasoning reasoning) {
            chunk("agent_thought_chunk", reasoning.text());
        } else if (event instanceof Event.Called call) {
            begin(call);
        } else if (event instanceof Event.Returned returned) {
            ToolResult result = returned.result();
            end(
                    returned.id(),
                    result instanceof ToolResult.Failure,
                    result.text(),
                    result instanceof ToolResult.Success success
                                    && success.data() instanceof ToolData.FileChanges changed
                            ? changed.diff()
                            : "");
        } else if (!(event instanceof Event.Failed)) {
            ProgressPrinter.sentence(event)
                    .ifPresent(sentence -> chunk("agent_message_chunk", "\n\n*" + sentence + "*\n\n"));
        }
    }

    void replay(StoredConversation log) throws IOException {
        try (Stream<LogLine> lines = log.lines()) {
            lines.map(LogLine::entry).forEach(entry -> {
                if (entry instanceof LogEntry.UserMessage asked) {
                    chunk("user_message_chunk", asked.text());
                } else if (entry instanceof LogEntry.AssistantMessage replied) {
                    chunk("agent_message_chunk", replied.text());
                    replied.calls()
                            .forEach(call ->
                                    begin(new Event.Called(call.id(), call.name(), ChatFormat.argumentsOf(call))));
                } else if (entry instanceof LogEntry.CallEnded returned) {
                    end(returned.id(), !returned.error().isEmpty(), returned.text(), "");
                }
            });
        }
    }

    void sendCommands(List<CustomCommands.Command> commands) {
        ObjectNode update = update("available_commands_update");
        ArrayNode list = update.putArray("availableCommands");
        commands.forEach(command -> list.addObject()
                .put("name", command.name())
                .put("description", command.description())
                .putObject("input")
                .put("hint", command.hint()));
        editor.update(update);
    }

    /** The agent must be idle. */
    void sendUsage() {
        ContextUse context = agent.contextUse();
        ObjectNode update = update("usage_update").put("used", context.used()).put("size", context.window());
        agent.model()
                .profile()
                .price()
                .ifPresent(known ->
                        update.putObject("cost").put("amount", agent.cost()).put("currency", "USD"));
        editor.update(update);
    }

    String lastCall() {
        return lastCall;
    }

    /** Returns the call as a question for permission shows it. */
    JsonNode describe(Event.PermissionRequired required) {
        PermissionRequest request = required.request();
        ObjectNode call = JsonNodeFactory.instance.objectNode().put("toolCallId", ids.get(required.id()));
        String command = request.command() + (request.folder().isEmpty() ? "" : "\n(in " + request.folder() + ")");
        return call.set("content", content("Permission for " + request.reason() + "\n" + command, request.diff()));
    }

    private void begin(Event.Called call) {
        lastCall = taken.add(call.id()) ? call.id() : call.id() + "-" + ChatFormat.newCallId();
        ids.put(call.id(), lastCall);
        ObjectNode update = update("tool_call")
                .put("toolCallId", lastCall)
                .put("title", agent.title(call))
                .put("status", "pending")
                .set("rawInput", call.arguments());
        update.put(
                "kind",
                switch (agent.kind(call)) {
                    case READ -> "read";
                    case SEARCH -> "search";
                    case EDIT -> "edit";
                    case DELETE -> "delete";
                    case COMMAND -> "execute";
                    case QUESTION, OTHER -> "other";
                });
        for (String path : agent.toolbox().pathsOf(call.name(), call.arguments())) {
            update.withArray("locations").addObject().put("path", absolute(path));
        }
        editor.update(update);
    }

    private void end(String id, boolean failed, String text, String diff) {
        Optional.ofNullable(ids.remove(id))
                .ifPresent(own -> editor.update(update("tool_call_update")
                        .put("toolCallId", own)
                        .put("status", failed ? "failed" : "completed")
                        .set("content", content(text, diff))));
    }

    /** Returns each hunk of a diff as its text before and after; without any, the words. */
    private ArrayNode content(String words, String diff) {
        ArrayNode content = JsonNodeFactory.instance.arrayNode();
        for (DiffHunks.Hunk hunk : DiffHunks.of(keys.hide(diff))) {
            content.addObject()
                    .put("type", "diff")
                    .put("path", absolute(hunk.path()))
                    .put("oldText", hunk.created() ? null : hunk.side('-'))
                    .put("newText", hunk.side('+'));
        }
        if (content.isEmpty()) {
            content.addObject()
                    .put("type", "content")
                    .putObject("content")
                    .put("type", "text")
                    .put("text", MarkdownExport.fenced(keys.hide(words).strip()));
        }
        return content;
    }

    private void chunk(String kind, String text) {
        if (!text.isEmpty()) {
            ObjectNode update = update(kind);
            update.putObject("content").put("type", "text").put("text", text);
            editor.update(update);
        }
    }

    private String absolute(String path) {
        return new File(path).isAbsolute() ? path : new File(root.toFile(), path).getPath();
    }

    private static ObjectNode update(String kind) {
        return JsonNodeFactory.instance.objectNode().put("sessionUpdate", kind);
    }
}
