package dev.tenon.app.report;

import static java.util.stream.Collectors.joining;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.ToolCall;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A conversation for people to read. */
public final class MarkdownExport {
    private static final int MAX_LINE_LENGTH = 160;
    private static final Pattern BACKTICKS = Pattern.compile("`{3,}");

    private final Consumer<String> out;
    private final boolean full;
    private final Map<String, ToolCall> calls = new HashMap<>();
    private int turn;

    private MarkdownExport(Consumer<String> out, boolean full) {
        this.out = out;
        this.full = full;
    }

    /** Writes a paragraph at a time; unless {@code full}, with only the start of each call and result. */
    public static void write(StoredConversation log, boolean full, Consumer<String> out) throws IOException {
        out.accept("# Conversation " + log.id());
        out.accept("In " + log.header().workspace()
                + (log.header().parent().isEmpty()
                        ? ""
                        : ", forked from " + log.header().parent()) + ".");
        MarkdownExport markdown = new MarkdownExport(out, full);
        try (Stream<LogLine> lines = log.lines()) {
            lines.map(LogLine::entry).forEach(markdown::write);
        }
    }

    private void write(LogEntry entry) {
        if (entry instanceof LogEntry.UserMessage asked) {
            if (!asked.turn().isEmpty()) {
                out.accept("## Turn " + ++turn);
            }
            out.accept(asked.text().lines().collect(joining("\n> ", "> ", ""))
                    + "\n> (a picture)".repeat(asked.images().size()));
        } else if (entry instanceof LogEntry.AssistantMessage replied) {
            replied.calls().forEach(call -> calls.put(call.id(), call));
            if (!replied.text().isBlank()) {
                out.accept(replied.text().strip());
            }
        } else if (entry instanceof LogEntry.CallEnded returned) {
            Optional.ofNullable(calls.remove(returned.id()))
                    .ifPresent(call -> out.accept(
                            fenced(shown(call.name() + " " + call.arguments()) + "\n" + shown(returned.text()))));
        } else if (entry instanceof LogEntry.ModelChange switched) {
            out.accept("*Model: " + switched.model() + "*");
        } else if (entry instanceof LogEntry.Compaction compacted) {
            out.accept("*Compacted from " + compacted.before() + " to " + compacted.after() + " tokens.*");
        } else if (entry instanceof LogEntry.TaskEnded ended && !ended.reason().equals("done")) {
            out.accept("*Ended: " + ended.reason() + "*");
        }
    }

    private String shown(String text) {
        String start = Truncation.start(text.lines().findFirst().orElse(""), MAX_LINE_LENGTH);
        return full || start.equals(text.stripTrailing()) ? text.stripTrailing() : start + " …";
    }

    /** Returns a code block that nothing in a text can end. */
    public static String fenced(String text) {
        String fence = "`"
                .repeat(BACKTICKS
                        .matcher(text)
                        .results()
                        .mapToInt(run -> run.group().length() + 1)
                        .max()
                        .orElse(3));
        return fence + "\n" + text + "\n" + fence;
    }
}
