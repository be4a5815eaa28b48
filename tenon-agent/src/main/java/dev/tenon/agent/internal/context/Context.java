package dev.tenon.agent.internal.context;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.Message;
import dev.tenon.model.format.TokenEstimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the model is shown, as it follows from the lines of a log. Whatever they are, it is a history that providers accept. */
public final class Context {
    private static final String LOST =
            "Error (INTERRUPTED): The result of this call was lost, so its outcome is unknown.";

    private final List<ContextItem> parts = new ArrayList<>();
    private RepeatedReads repeatedReads = new RepeatedReads();

    private int tokens;

    /** By how much the provider's last count was above the estimate for the parts. */
    private long surplus;

    /** Takes in the next line, and returns the result that it adds, if any. */
    public Optional<CallResult> add(int line, LogEntry entry) {
        if (entry instanceof LogEntry.UserMessage asked) {
            begin(new ContextItem.Request(line, asked));
        } else if (entry instanceof LogEntry.Note noted) {
            begin(new ContextItem.Note(line, noted.text(), noted.source()));
        } else if (entry instanceof LogEntry.AssistantMessage replied) {
            surplus = replied.usage().input() == 0 ? surplus : replied.usage().input() - tokens;
            begin(new ContextItem.Step(
                    line,
                    new Message.Assistant(replied.text(), replied.reasoning(), replied.calls(), replied.signed()),
                    replied.cutOff(),
                    List.of()));
        } else if (entry instanceof LogEntry.CallEnded returned) {
            return close(line, returned);
        } else if (entry instanceof LogEntry.Compaction compacted) {
            replace(new ContextPruning(compacted.keep(), compacted.thorough(), compacted.longest()).of(parts));
            surplus = (long) compacted.after() - tokens;
        } else if (entry instanceof LogEntry.Summary summary) {
            replace(summarised(parts, summary));
            surplus = 0;
        } else if (entry instanceof LogEntry.Rewind rewind) {
            // Only a reader of all lines, the rewound ones too, has any such parts.
            replace(parts.stream().filter(part -> part.line() < rewind.to()).toList());
        }
        return Optional.empty();
    }

    /** Returns what a summary leaves of some parts. */
    private static List<ContextItem> summarised(List<ContextItem> parts, LogEntry.Summary summary) {
        return Stream.of(
                        parts.stream()
                                .filter(part -> part instanceof ContextItem.Request
                                        && summary.kept().contains(part.line())),
                        Stream.of(new ContextItem.Note(
                                summary.before() - 1,
                                "[Your summary of the work so far. For details, recall lines up to "
                                        + (summary.before() - 1) + ".]\n" + summary.text(),
                                "")),
                        parts.stream().filter(part -> part.line() >= summary.before()))
                .<ContextItem>flatMap(some -> some)
                .toList();
    }

    public List<ContextItem> parts() {
        return Collections.unmodifiableList(parts);
    }

    public List<Message> messages() {
        return parts.stream().flatMap(ContextItem::messages).toList();
    }

    /** Returns all results, oldest first. */
    public Stream<CallResult> results() {
        return parts.stream()
                .flatMap(part -> part instanceof ContextItem.Step step ? step.results().stream() : Stream.empty());
    }

    /** Returns the last reply, if nothing but its results has followed it. */
    public Optional<ContextItem.Step> lastStep() {
        return !parts.isEmpty() && parts.get(parts.size() - 1) instanceof ContextItem.Step step
                ? Optional.of(step)
                : Optional.empty();
    }

    /** Returns the estimated tokens of the messages. */
    public int tokens() {
        return tokens;
    }

    /** Returns the tokens of the next request, given those of its instructions and tools. */
    public int size(int overhead) {
        return (int) Math.min(Integer.MAX_VALUE, tokens + Math.max(overhead, surplus));
    }

    private void begin(ContextItem part) {
        lastStep()
                .ifPresent(step -> step.openCalls()
                        .forEach(call -> close(
                                step.line(),
                                new LogEntry.CallEnded(call.id(), "INTERRUPTED", LOST, List.of(), List.of()))));
        if (parts.isEmpty() && part instanceof ContextItem.Step) {
            begin(new ContextItem.Note(part.line() - 1, "[The user's request was lost.]", ""));
        }
        parts.add(part);
        tokens += ContextItem.tokensOf(List.of(part));
    }

    private Optional<CallResult> close(int line, LogEntry.CallEnded returned) {
        Optional<ContextItem.Step> step = lastStep();
        Optional<CallResult> result = step.flatMap(open -> open.openCalls().stream()
                        .filter(call -> call.id().equals(returned.id()))
                        .findFirst())
                .map(call -> repeatedReads.check(CallResult.of(line, call, returned)));
        result.ifPresent(added -> {
            parts.set(
                    parts.size() - 1,
                    step.orElseThrow()
                            .with(Stream.concat(step.orElseThrow().results().stream(), Stream.of(added))
                                    .toList()));
            tokens += TokenEstimate.of(added.message());
        });
        return result;
    }

    private void replace(List<ContextItem> others) {
        repeatedReads = new RepeatedReads();
        parts.clear();
        parts.addAll(repeatedReads.checkAll(others));
        tokens = ContextItem.tokensOf(parts);
    }
}
