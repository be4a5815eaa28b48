package dev.tenon.app.output;

import dev.tenon.agent.Agent;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.app.launch.Console;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.tools.api.ToolResult;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Prints an agent's events for a person: the model's words as the result, and one line for each call beside them. */
public final class ProgressPrinter implements Consumer<Event> {
    private static final int MAX_LINE_LENGTH = 200;

    private final Agent agent;
    private final PrintStream out;
    private final PrintStream err;
    private final ApiKeys keys;
    private final boolean onlyAnswer;
    private final Map<String, String> calls = new HashMap<>();
    /** A file or a pipe gets a reply only when it is whole, since a failed attempt cannot be taken back there. */
    private final boolean streams;

    private final StringBuilder unprinted = new StringBuilder();
    private boolean lineOpen;

    /** With {@code onlyAnswer}, the result is the final answer alone, once that has been checked. */
    public ProgressPrinter(Console console, Agent agent, boolean onlyAnswer) {
        this.agent = agent;
        out = console.out();
        err = console.err();
        keys = console.keys();
        streams = console.watched() && !onlyAnswer;
        this.onlyAnswer = onlyAnswer;
    }

    /** Returns what an event has to tell a person, if it is one that is a sentence. */
    public static Optional<String> sentence(Event event) {
        if (event instanceof Event.Retry retry) {
            return Optional.of(retry.message() + " Trying again"
                    + (retry.pause().toSeconds() > 0 ? " in " + retry.pause().toSeconds() + " s." : "."));
        }
        if (event instanceof Event.Compacted compacted) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%s the context from about %,d to %,d tokens.",
                    compacted.summarised() ? "Summarised" : "Compacted",
                    compacted.before(),
                    compacted.after()));
        }
        if (event instanceof Event.Notice notice) {
            return Optional.of(notice.message());
        }
        return event instanceof Event.Failed failed ? Optional.of(failed.message()) : Optional.empty();
    }

    @Override
    public void accept(Event event) {
        if (event instanceof Event.Text text) {
            unprinted.append(text.text());
        }
        if (event instanceof Event.Retry
                || event instanceof Event.Failed
                || (onlyAnswer && event instanceof Event.End)) {
            unprinted.setLength(0);
        }
        boolean inReply =
                event instanceof Event.Text || event instanceof Event.Reasoning || event instanceof Event.Used;
        PrintStream words = onlyAnswer ? err : out;
        if (!unprinted.isEmpty() && (streams || !inReply)) {
            words.print(ControlCharacters.escape(unprinted.toString()));
            lineOpen = unprinted.charAt(unprinted.length() - 1) != '\n';
            unprinted.setLength(0);
        }
        if (lineOpen && !inReply) {
            words.println();
            lineOpen = false;
        }
        describe(event).ifPresent(line -> err.println(ControlCharacters.escape(keys.hide(line))));
        if (onlyAnswer && event instanceof Event.End end && end.reason() == EndReason.DONE) {
            out.println(end.answer());
        }
    }

    private Optional<String> describe(Event event) {
        if (event instanceof Event.Called call) {
            calls.put(call.id(), agent.title(call));
        } else if (event instanceof Event.Returned returned) {
            String outcome = returned.result() instanceof ToolResult.Success success
                    ? success.summary()
                    : returned.result().text();
            return Optional.of(
                    "> " + calls.remove(returned.id()) + "\n  " + Truncation.firstLine(outcome, MAX_LINE_LENGTH));
        } else if (event instanceof Event.Asking asking) {
            return Optional.of(
                    "tenon: nobody is there to answer: " + asking.question().text());
        } else if (event instanceof Event.End end && end.reason().toString().startsWith("max_")) {
            String limit = end.reason().toString().substring("max_".length());
            return Optional.of("tenon: stopped at the limit on " + limit + " (--max-" + limit
                    + ") before the task was done. To go on: tenon run --resume " + end.session());
        }
        return sentence(event).map(sentence -> "tenon: " + sentence);
    }
}
