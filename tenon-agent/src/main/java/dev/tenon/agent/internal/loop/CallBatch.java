package dev.tenon.agent.internal.loop;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.ContextItem;
import dev.tenon.agent.internal.context.IndirectCalls;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.model.Image;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolResults;
import dev.tenon.tools.toolbox.PreparedCall;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The open calls of one reply. All are checked, and any questions about them answered; then neighbouring reads run side
 * by side, and all else in order.
 */
public final class CallBatch {
    private static final int MAX_AT_ONCE = 8;
    private static final int DELIVERY_MS = 30;
    private static final int STOP_TIMEOUT_MS = 3000;
    private static final ObjectReader JSON = new ObjectMapper()
            .reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES);
    private static final String CUT_OFF =
            "You reached the limit on output in this call, so it did not run. Send less at once, as by writing a long file in parts.";
    private static final String WITHHELD =
            "Nothing was changed: this edit has the mark that stands for an API key, which you are not shown. Edit around that line, or leave it to the user.";
    private static final String UNKNOWN =
            "Tenon was stopped during this call, so its outcome is unknown. It was not run again. Check what it did before you repeat it.";

    private final AgentRole role;
    private final Conversation conversation;
    private final LoopDetector loopDetector;
    private final Deque<Pending> pending = new ArrayDeque<>();

    private final Set<String> asked = new HashSet<>();

    /** A later command would test or commit what is not there. It is left out, unless the user has decided on it. */
    private boolean editFailed;

    private record Pending(ToolCall call, PreparedCall checked) {}

    CallBatch(AgentRole role, Conversation conversation, LoopDetector loopDetector) {
        this.loopDetector = loopDetector;
        this.role = role;
        this.conversation = conversation;
    }

    /** Every call gets a result in the log, also when the batch is interrupted, so that the history stays valid. */
    public void run(ContextItem.Step step) throws IOException, InterruptedException {
        List<ToolCall> calls =
                step.openCalls().stream().map(IndirectCalls::unwrap).toList();
        for (ToolCall call : calls) {
            check(
                    call,
                    step.cutOff() && call.equals(calls.get(calls.size() - 1)) ? CUT_OFF : "",
                    ErrorCode.INVALID_ARGUMENT);
        }
        try {
            for (Pending one : pending) {
                decide(one);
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
                        ErrorCode.INTERRUPTED, "The task was interrupted before this call had ended."));
            }
            throw e;
        }
    }

    /** Settles the calls that a crash left open. They run only if the log ends in a question, which is then asked again. */
    public void recover(ContextItem.Step step) throws IOException, InterruptedException {
        if (conversation.isWaiting()) {
            run(step);
            return;
        }
        boolean first = true;
        for (ToolCall call :
                step.openCalls().stream().map(IndirectCalls::unwrap).toList()) {
            check(
                    call,
                    first || conversation.hasStarted(call)
                            ? UNKNOWN
                            : "Tenon was stopped before this call, so it did not run.",
                    ErrorCode.INTERRUPTED);
            record(pending.element().checked().run());
            first = false;
        }
    }

    private void check(ToolCall call, String refusal, ErrorCode code) {
        JsonNode arguments;
        boolean losesKey = role.kindOf(call.name()) == Tool.Kind.EDIT
                && conversation.log().keys().areHiddenIn(call.arguments());
        String flaw = refusal.isEmpty() && losesKey ? WITHHELD : refusal;
        try {
            JsonNode parsed = JSON.readTree(call.arguments());
            arguments = parsed.isMissingNode() || parsed.isNull()
                    ? JsonNodeFactory.instance.objectNode()
                    : role.coerce(call.name(), parsed);
        } catch (JsonProcessingException e) {
            arguments = JsonNodeFactory.instance.textNode(call.arguments());
            flaw = flaw.isEmpty()
                    ? "The arguments are not valid JSON, so nothing ran: " + e.getOriginalMessage()
                    : flaw;
        }
        conversation.emit(new Event.Called(call.id(), call.name(), arguments));
        pending.add(new Pending(
                call,
                flaw.isEmpty()
                        ? role.prepare(call, arguments)
                        : PreparedCall.refused(new ToolResult.Failure(code, flaw))));
    }

    private void decide(Pending one) throws IOException, InterruptedException {
        if (role.isInteractive() && one.checked().needsPermission()) {
            asked.add(one.call().id());
            conversation.append(new LogEntry.Waiting(one.call().id()));
        }
        one.checked()
                .decide(request -> conversation.emit(
                        new Event.PermissionRequired(one.call().id(), request)));
    }

    private void runNext() throws IOException, InterruptedException {
        List<FutureTask<ToolResult>> reads = pending.stream()
                .map(Pending::checked)
                .takeWhile(PreparedCall::onlyReads)
                .limit(MAX_AT_ONCE)
                .map(call -> new FutureTask<>(call::run))
                .toList();
        if (reads.isEmpty()) {
            ToolCall call = pending.element().call();
            if (editFailed
                    && role.kindOf(call.name()) == Tool.Kind.COMMAND
                    && !asked.contains(call.id())
                    && pending.element().checked().effects().stream().anyMatch(Effect.Exec.class::isInstance)) {
                record(new ToolResult.Failure(ErrorCode.INTERRUPTED, "Not run, since an edit before it failed."));
                return;
            }
            conversation.append(
                    role.kindOf(call.name()) == Tool.Kind.QUESTION
                            ? new LogEntry.Waiting(call.id())
                            : new LogEntry.CallStarted(call.id()));
            record(pending.element().checked().run());
            return;
        }
        for (Pending one : List.copyOf(pending).subList(0, reads.size())) {
            // A subagent's call only reads by itself, but the subagent may write.
            if (role.kindOf(one.call().name()) == Tool.Kind.OTHER) {
                conversation.append(new LogEntry.CallStarted(one.call().id()));
            }
        }
        List<Thread> threads = reads.stream()
                .map(read -> Threads.startDaemon("tenon-read", read))
                .toList();
        try {
            for (FutureTask<ToolResult> read : reads) {
                record(resultOf(read));
            }
        } finally {
            reads.forEach(read -> read.cancel(true));
            for (Thread thread : threads) {
                thread.join(STOP_TIMEOUT_MS);
            }
        }
    }

    /** Meanwhile, the user hears what subagents do, and is asked what they ask. */
    private ToolResult resultOf(Future<ToolResult> read) throws IOException, InterruptedException {
        while (true) {
            try {
                return read.get(DELIVERY_MS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                conversation.deliver();
            } catch (ExecutionException e) {
                return new ToolResult.Failure(ErrorCode.FAILED, ErrorMessages.describe(requireNonNull(e.getCause())));
            }
        }
    }

    private void record(ToolResult result) throws IOException {
        conversation.deliver();
        Pending done = pending.remove();
        String id = done.call().id();
        editFailed |= role.kindOf(done.call().name()) == Tool.Kind.EDIT
                && result instanceof ToolResult.Failure failure
                && failure.code() != ErrorCode.UNCHANGED
                && failure.code() != ErrorCode.DENIED;
        loopDetector.note(done.call(), done.checked().effects(), result);

        conversation.append(new LogEntry.CallEnded(
                id,
                result instanceof ToolResult.Failure failure ? failure.code().name() : "",
                result.text(),
                ToolResults.picture(result).stream()
                        .map(shown -> new Image(shown.mediaType(), shown.data()))
                        .toList(),
                done.checked().paths(),
                role.kindOf(done.call().name()).name().toLowerCase(Locale.ROOT)));
        conversation.emit(new Event.Returned(id, result));
    }
}
