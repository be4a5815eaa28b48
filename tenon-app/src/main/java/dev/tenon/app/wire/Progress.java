package dev.tenon.app.wire;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.EndReason;
import dev.tenon.agent.Event;
import dev.tenon.tools.api.ToolResult;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Prints an agent's events for a person: the model's words as the result, and one line for each call beside them. */
public final class Progress implements Consumer<Event> {
    private static final int LONGEST_LINE = 200;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\n\t]]");

    private final PrintStream out;
    private final PrintStream err;
    private final Map<String, String> calls = new HashMap<>();
    private boolean lineOpen;

    public Progress(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    @Override
    public void accept(Event event) {
        if (event instanceof Event.Text text) {
            out.print(harmless(text.text()));
            lineOpen = !text.text().endsWith("\n");
        } else if (!(event instanceof Event.Reasoning)) {
            if (lineOpen) {
                out.println();
                lineOpen = false;
            }
            describe(event).ifPresent(line -> err.println(harmless(line)));
        }
    }

    private Optional<String> describe(Event event) {
        if (event instanceof Event.Called call) {
            calls.put(call.id(), (call.name() + " " + subject(call.arguments())).strip());
        } else if (event instanceof Event.Returned returned) {
            String outcome = returned.result() instanceof ToolResult.Success success
                    ? success.summary()
                    : returned.result().text();
            return Optional.of("> " + calls.remove(returned.id()) + "\n  " + firstLine(outcome));
        } else if (event instanceof Event.Asking asking) {
            return Optional.of(
                    "tenon: nobody is there to answer: " + asking.question().text());
        } else if (event instanceof Event.Failed failed) {
            return Optional.of("tenon: " + failed.message());
        } else if (event instanceof Event.End end && end.reason() == EndReason.MAX_STEPS) {
            return Optional.of(
                    "tenon: stopped at the limit on steps before the task was done. Raise --max-steps to allow more.");
        }
        return Optional.empty();
    }

    private static String subject(JsonNode arguments) {
        return Stream.of("command", "query", "pattern", "path")
                .filter(arguments::hasNonNull)
                .findFirst()
                .map(name -> firstLine(arguments.get(name).asText()))
                .orElse("");
    }

    private static String firstLine(String text) {
        return text.lines()
                .findFirst()
                .orElse("")
                .codePoints()
                .limit(LONGEST_LINE)
                .mapToObj(Character::toString)
                .collect(joining());
    }

    /** A model or a file must not be able to steer the terminal. */
    private static String harmless(String text) {
        return CONTROL.matcher(text.replace("\r\n", "\n")).replaceAll("\uFFFD");
    }
}
