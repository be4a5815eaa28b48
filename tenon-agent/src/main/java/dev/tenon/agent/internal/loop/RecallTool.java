package dev.tenon.agent.internal.loop;

import dev.tenon.agent.internal.storage.ConversationLog;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the model lines of its own conversation's log. */
public final class RecallTool implements Tool<RecallTool.Arguments> {
    public static final String NAME = "recall";

    private final ConversationLog log;
    private final IntSupplier page;

    /** The arguments of {@code recall}. */
    public record Arguments(
            @Doc(min = 1) int from,
            @Doc(min = 1) @Nullable Integer to,

            @Doc(value = "Characters to skip", min = 0) @Nullable
            Integer offset) {}

    /** What the lines had. */
    public record Recalled(String text) {}

    /** Takes the most characters that a result may have. */
    public RecallTool(ConversationLog log, IntSupplier page) {
        this.page = page;
        this.log = log;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) {
        return List.of();
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException {
        int offset = Objects.requireNonNullElse(arguments.offset(), 0);
        long last = (long) offset + page.getAsInt();
        String all = inWords(arguments.from(), Objects.requireNonNullElse(arguments.to(), arguments.from()), last);
        if (all.length() <= offset) {
            throw new ToolException(
                    ErrorCode.NOT_FOUND, "There is nothing to recall there. Give the number that a stub has.");
        }
        int end = (int) Math.min(all.length(), last);
        end -= end < all.length() && Character.isLowSurrogate(all.charAt(end)) ? 1 : 0;
        String text = all.substring(offset, end) + (end < all.length() ? "\n[It goes on at offset=" + end + ".]" : "");
        return new ToolResult.Success(
                "Recalled " + (end - offset) + " characters.", text, new Recalled(text), end < all.length());
    }

    private String inWords(int from, int to, long enough) throws IOException {
        StringBuilder words = new StringBuilder();
        Map<String, ToolCall> calls = new HashMap<>();
        try (Stream<LogLine> lines = log.lines()) {
            lines.takeWhile(line -> line.number() <= to && words.length() <= enough)
                    .forEach(line -> {
                        String said = "";
                        if (line.entry() instanceof LogEntry.AssistantMessage replied) {
                            calls.clear();
                            replied.calls().forEach(call -> calls.put(call.id(), call));
                            said = replied.text().isBlank() ? "" : "You: " + replied.text();
                        } else if (line.entry() instanceof LogEntry.UserMessage asked) {
                            said = "User: " + asked.text();
                        } else if (line.entry() instanceof LogEntry.CallEnded returned
                                && calls.get(returned.id()) != null) {
                            said = calls.get(returned.id()).name() + " "
                                    + calls.get(returned.id()).arguments() + "\n" + returned.text();
                        }
                        words.append(
                                line.number() < from || said.isEmpty() ? "" : "[" + line.number() + "] " + said + "\n");
                    });
        }
        return words.toString();
    }
}
