package dev.tenon.agent;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.agent.session.LogEntry;
import dev.tenon.agent.session.SessionLog;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.Toolbox;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.files.Problems;
import dev.tenon.tools.internal.Daemons;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** The calls of one reply. All are checked, and any questions about them answered; then neighbouring reads run side by side, and all else in order. */
final class CallBatch {
    private static final int MOST_AT_ONCE = 8;
    private static final ObjectReader JSON = new ObjectMapper().reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Toolbox toolbox;
    private final SessionLog log;
    private final Consumer<Event> listener;
    private final Setbacks setbacks;
    private final Deque<Pending> pending = new ArrayDeque<>();

    private record Pending(ToolCall call, Toolbox.Call checked) {}

    CallBatch(Toolbox toolbox, SessionLog log, Consumer<Event> listener, Setbacks setbacks) {
        this.setbacks = setbacks;
        this.toolbox = toolbox;
        this.log = log;
        this.listener = listener;
    }

    /** Every call gets a result in the log, also when the batch is interrupted, so that the history stays valid. */
    void run(List<ToolCall> calls, boolean cutOff) throws IOException, InterruptedException {
        for (int at = 0; at < calls.size(); at++) {
            pending.add(check(calls.get(at), cutOff && at == calls.size() - 1));
        }
        try {
            for (Pending one : pending) {
                one.checked()
                        .decide(request -> listener.accept(
                                new Event.PermissionRequired(one.call().id(), request)));
            }
            while (!pending.isEmpty()) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                runNext();
            }
        } catch (InterruptedException e) {
            while (!pending.isEmpty()) {
                record(new ToolResult.Failure(
                        ErrorCode.INTERRUPTED, "The user interrupted before this call had ended."));
            }
            throw e;
        }
    }

    private Pending check(ToolCall call, boolean cutOff) {
        JsonNode arguments;
        String flaw = cutOff
                ? "You reached the limit on output in this call, so it did not run. Send less at once, as by writing a long file in parts."
                : "";
        try {
            JsonNode parsed = JSON.readTree(call.arguments());
            arguments = parsed.isMissingNode() || parsed.isNull() ? JsonNodeFactory.instance.objectNode() : parsed;
        } catch (JsonProcessingException e) {
            arguments = JsonNodeFactory.instance.textNode(call.arguments());
            flaw = cutOff ? flaw : "The arguments are not valid JSON, so nothing ran: " + e.getOriginalMessage();
        }
        listener.accept(new Event.Called(call.id(), call.name(), arguments));
        return new Pending(
                call,
                flaw.isEmpty()
                        ? toolbox.prepare(call.name(), arguments)
                        : Toolbox.refused(new ToolResult.Failure(ErrorCode.INVALID_ARGUMENT, flaw)));
    }

    private void runNext() throws IOException, InterruptedException {
        List<FutureTask<ToolResult>> reads = pending.stream()
                .map(Pending::checked)
                .takeWhile(Toolbox.Call::onlyReads)
                .limit(MOST_AT_ONCE)
                .map(call -> new FutureTask<>(call::run))
                .toList();
        if (reads.isEmpty()) {
            record(pending.element().checked().run());
            return;
        }
        reads.forEach(read -> Daemons.start("tenon-read", read));
        try {
            for (FutureTask<ToolResult> read : reads) {
                record(resultOf(read));
            }
        } finally {
            reads.forEach(read -> read.cancel(true));
        }
    }

    private static ToolResult resultOf(Future<ToolResult> read) throws InterruptedException {
        try {
            return read.get();
        } catch (ExecutionException e) {
            return new ToolResult.Failure(ErrorCode.FAILED, Problems.describe(requireNonNull(e.getCause())));
        }
    }

    private void record(ToolResult result) throws IOException {
        Pending done = pending.remove();
        String id = done.call().id();
        setbacks.note(done.call(), done.checked().effects(), result);
        log.append(new LogEntry.Returned(
                id,
                result instanceof ToolResult.Failure failure ? failure.code().name() : null,
                result.text()));
        listener.accept(new Event.Returned(id, result));
    }
}
