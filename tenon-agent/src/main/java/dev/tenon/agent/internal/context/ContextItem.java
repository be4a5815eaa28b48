package dev.tenon.agent.internal.context;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import dev.tenon.model.format.TokenEstimate;
import java.util.List;
import java.util.stream.Stream;

/** A piece of the context. A reply and its results are one piece, so that nothing can part a call from its result. */
public sealed interface ContextItem {
    /** Returns the line of the log that it starts on. */
    int line();

    Stream<Message> messages();

    /** Returns the estimated tokens of some parts. */
    static int tokensOf(List<ContextItem> parts) {
        return parts.stream()
                .flatMap(ContextItem::messages)
                .mapToInt(TokenEstimate::of)
                .sum();
    }

    /** What the user said. */
    record Request(int line, LogEntry.UserMessage asked) implements ContextItem {
        @Override
        public Stream<Message> messages() {
            return Stream.of(new Message.User(asked.text(), asked.images()));
        }
    }

    /** What Tenon said; {@code source} names the file of instructions that it is from, if any. */
    record Note(int line, String text, String source) implements ContextItem {
        @Override
        public Stream<Message> messages() {
            return Stream.of(new Message.User(text));
        }
    }

    /** A reply, with the results that its calls have so far. */
    record Step(int line, Message.Assistant reply, boolean cutOff, List<CallResult> results) implements ContextItem {
        private static final Message GO_ON =
                new Message.User("Your answer was cut off by the limit on output. Go on from where it stopped.");

        @Override
        public Stream<Message> messages() {
            return Stream.concat(
                    Stream.of(reply),
                    cutOff && reply.calls().isEmpty()
                            ? Stream.of(GO_ON)
                            : results.stream().map(CallResult::message));
        }

        /** Returns the calls that have no result yet. */
        public List<ToolCall> openCalls() {
            return reply.calls().stream()
                    .filter(call -> results.stream()
                            .noneMatch(result -> result.call().id().equals(call.id())))
                    .toList();
        }

        Step with(List<CallResult> others) {
            return new Step(line, reply, cutOff, others);
        }
    }

    /** What is left of a run of steps from long ago: what the model said in them, and which files they changed. */
    record Trail(int line, int lastLine, String said, int calls, List<String> changed) implements ContextItem {
        private static final int MAX_NAMED = 20;

        static Trail of(Step step) {
            return new Trail(
                    step.line(),
                    step.results().stream().mapToInt(CallResult::line).max().orElse(step.line()),
                    step.reply().text().strip(),
                    step.results().size(),
                    step.results().stream()
                            .filter(CallResult::changedFiles)
                            .flatMap(result -> result.paths().stream())
                            .toList());
        }

        Trail followedBy(Trail next) {
            return new Trail(
                    line,
                    next.lastLine,
                    (said + "\n" + next.said).strip(),
                    calls + next.calls,
                    Stream.concat(next.changed.stream(), changed.stream())
                            .distinct()
                            .limit(MAX_NAMED)
                            .toList());
        }

        @Override
        public Stream<Message> messages() {
            Message stub = new Message.User(
                    "[Left out: " + calls + (calls == 1 ? " call" : " calls") + "; recall " + line + " to " + lastLine
                            + "." + (changed.isEmpty() ? "" : " Last changed: " + String.join(", ", changed)) + "]");
            return said.isEmpty() ? Stream.of(stub) : Stream.of(new Message.Assistant(said, List.of()), stub);
        }
    }
}
