package dev.tenon.agent.internal.transcript;

import static java.util.stream.Collectors.joining;

import dev.tenon.agent.internal.session.LogEntry;
import dev.tenon.agent.internal.session.LogFile;
import dev.tenon.agent.internal.session.LogLine;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.internal.Cut;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A conversation for people to read. */
public final class Markdown {
    private static final int LONGEST_LINE = 160;
    private static final Pattern BACKTICKS = Pattern.compile("`{3,}");

    private final Consumer<String> out;
    private final boolean full;
    private final Map<String, ToolCall> calls = new HashMap<>();
    private int turn;

    private Markdown(Consumer<String> out, boolean full) {
        this.out = out;
        this.full = full;
    }

    /** Writes a paragraph at a time; unless {@code full}, with only the start of each call and result. */
    public static void write(LogFile log, boolean full, Consumer<String> out) throws IOException {
        out.accept("# Conversation " + log.id());
        out.accept("In " + log.header().workspace()
                + (log.header().parent().isEmpty()
                        ? ""
                        : ", forked from " + log.header().parent()) + ".");
        Markdown markdown = new Markdown(out, full);
        try (Stream<LogLine> lines = log.lines()) {
            lines.map(LogLine::entry).forEach(markdown::write);
        }
    }

    private void write(LogEntry entry) {
        if (entry instanceof LogEntry.Asked asked) {
            if (!asked.turn().isEmpty()) {
                out.accept("## Turn " + ++turn);
            }
            out.accept(asked.text().lines().collect(joining("\n> ", "> ", ""))
                    + "\n> (a picture)".repeat(asked.images().size()));
        } else if (entry instanceof LogEntry.Replied replied) {
            replied.calls().forEach(call -> calls.put(call.id(), call));
            if (!replied.text().isBlank()) {
                out.accept(replied.text().strip());
            }
        } else if (entry instanceof LogEntry.Returned returned) {
            Optional.ofNullable(calls.remove(returned.id()))
                    .ifPresent(call -> out.accept(
                            fenced(shown(call.name() + " " + call.arguments()) + "\n" + shown(returned.text()))));
        } else if (entry instanceof LogEntry.Switched switched) {
            out.accept("*Model: " + switched.model() + "*");
        } else if (entry instanceof LogEntry.Compacted compacted) {
            out.accept("*Compacted from " + compacted.before() + " to " + compacted.after() + " tokens.*");
        } else if (entry instanceof LogEntry.Ended ended && !ended.reason().equals("done")) {
            out.accept("*Ended: " + ended.reason() + "*");
        }
    }

    private String shown(String text) {
        String start = Cut.start(text.lines().findFirst().orElse(""), LONGEST_LINE);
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
