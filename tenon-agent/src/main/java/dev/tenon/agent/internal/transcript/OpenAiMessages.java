package dev.tenon.agent.internal.transcript;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.tenon.agent.internal.context.Context;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.model.ToolCall;
import dev.tenon.model.format.ChatFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A conversation as the messages of OpenAI's chat completions, which many tools read and write. */
public final class OpenAiMessages {
    private OpenAiMessages() {}

    /** Returns entries for some messages, with Tenon's names for the tools that it knows by others. */
    public static List<LogEntry> read(JsonNode messages) {
        List<LogEntry> entries = new ArrayList<>();
        Map<String, ToolCall> calls = new HashMap<>();
        for (JsonNode message : messages) {
            String text = ChatFormat.textOf(message.path("content"));
            switch (message.path("role").asText()) {
                case "user" -> entries.add(new LogEntry.UserMessage(text, List.of(), "turn"));
                case "assistant" -> {
                    List<ToolCall> made = message.path("tool_calls")
                            .valueStream()
                            .map(call -> ForeignTools.translate(new ToolCall(
                                    call.path("id").asText(),
                                    call.at("/function/name").asText(),
                                    call.at("/function/arguments").asText())))
                            .toList();
                    made.forEach(call -> calls.put(call.id(), call));
                    entries.add(LogEntry.AssistantMessage.of(text, made));
                }
                case "tool" ->
                    Optional.ofNullable(calls.get(message.path("tool_call_id").asText()))
                            .ifPresent(call -> entries.add(ForeignTools.result(call, text, false)));
                default -> {}
            }
        }
        return entries;
    }

    /** Returns the messages of a log in full, whatever compaction has left out of the context. */
    public static ArrayNode write(StoredConversation log) throws IOException {
        Context context = new Context();
        try (Stream<LogLine> lines = log.lines()) {
            lines.filter(line ->
                            !(line.entry() instanceof LogEntry.Compaction || line.entry() instanceof LogEntry.Summary))
                    .forEach(line -> context.add(line.number(), line.entry()));
        }
        return ChatFormat.messagesOf(context.messages());
    }
}
