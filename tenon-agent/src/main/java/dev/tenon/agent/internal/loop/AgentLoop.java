package dev.tenon.agent.internal.loop;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.ContextItem;
import dev.tenon.agent.internal.schema.AnswerSchema;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.task.Task;
import dev.tenon.model.ModelException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** The work of one agent on one task: ask the model, run its calls, and ask again until it answers without a call. */
public final class AgentLoop {
    /** A model that is cut off, or misses the schema, this often will not stop doing so. */
    private static final int MAX_MISSES = 3;

    private final AgentRole role;
    private final Conversation conversation;
    private final Task task;
    private final Optional<AnswerSchema> schema;
    private final Optional<String> refusal;
    private final LoopDetector loopDetector = new LoopDetector();
    private final long began = System.nanoTime();
    private final double costBefore;
    private Optional<Event.End> end = Optional.empty();
    private String answer = "";
    private boolean taskLogged;
    private int steps;
    private int cutOff;
    private int invalid;
    private int empty;

    public AgentLoop(AgentRole role, Conversation conversation, Task task) throws IOException {
        this.role = role;
        this.conversation = conversation;
        this.task = task;
        schema = task.schema().map(AnswerSchema::new);
        costBefore = conversation.cost();
        conversation.emit(new Event.Start(
                conversation.log().id(), role.requests().profile().name()));
        refusal = role.begin(task);
        if (refusal.isEmpty()) {
            conversation.use(role.requests().profile());
            role.beginTurn(conversation.turn());
            if (unfinished().isEmpty()) {
                logTask();
            }
        }
    }

    /** Takes steps until the task ends. */
    public Event.End runToCompletion() throws IOException {
        while (end.isEmpty()) {
            step();
        }
        return end.get();
    }

    /**
     * Asks the model once and runs its calls.
     *
     * @return how the task ended; nothing if it goes on
     * @throws IOException if the log cannot be written
     */
    public Optional<Event.End> step() throws IOException {
        if (end.isPresent()) {
            return end;
        }
        Optional<EndReason> reason;
        Deadline deadline = new Deadline(timeLeft());
        try (deadline) {
            reason = takeStep();
        } catch (InterruptedException e) {
            reason = Optional.of(deadline.hasPassed() ? EndReason.MAX_TIME : EndReason.INTERRUPTED);
        } catch (ModelException e) {
            reason = fail(e.getMessage());
        }
        if (reason.isPresent()) {
            end = Optional.of(new Event.End(conversation.log().id(), reason.get(), answer));
            role.end(end.get());
            conversation.deliver();
            if (refusal.isEmpty()
                    && reason.get() == EndReason.INTERRUPTED
                    && finalAnswer().isEmpty()) {
                conversation.append(new LogEntry.Note("[The user interrupted the task here.]", ""));
            }
            if (refusal.isEmpty()) {
                conversation.append(new LogEntry.TaskEnded(reason.get().toString()));
            }
            conversation.emit(end.get());
        }
        return end;
    }

    /** The body of the loop. Returns why the task ends; nothing if another step is due. */
    private Optional<EndReason> takeStep() throws IOException, ModelException, InterruptedException {
        if (refusal.isPresent()) {
            return Thread.interrupted() ? Optional.of(EndReason.INTERRUPTED) : fail(refusal.get());
        }

        // Bring the conversation up to date: the calls that a crash left open, and what the user has said meanwhile.
        if (!taskLogged) {
            recoverOpenCalls();
        }
        role.beforeStep();
        conversation.deliver();
        if (conversation.context().parts().isEmpty()) {
            return fail("There is nothing to go on with. Give a task.");
        }

        // Ask the model, within the limits.
        Optional<EndReason> limit = limitReached();
        if (finalAnswer().isPresent()) {
            conversation.emit(
                    new Event.Notice("This conversation has its answer already. Give a task to go on with it."));
        } else if (limit.isPresent()) {
            return limit;
        } else {
            steps++;
            role.beforeRequest();
            conversation.use(role.requests().profile());
            role.requests().next(role::request);
        }

        // Run its calls, and stop if it is not getting anywhere.
        Optional<String> said = finalAnswer();
        if (said.isEmpty()) {
            ContextItem.Step reply = conversation.context().lastStep().orElseThrow();
            new CallBatch(role, conversation, loopDetector).run(reply);
            role.afterCalls();
            cutOff = reply.cutOff() ? cutOff + 1 : 0;
            if (cutOff == MAX_MISSES) {
                return fail("The model was cut off by its limit on output " + MAX_MISSES
                        + " times in a row. Give it a smaller task.");
            }
            empty = 0;
            return checkProgress();
        }

        // A reply without calls is the answer, unless a hook objects, it is empty, or it does not fit the schema.
        cutOff = 0;
        if (said.get().isBlank()) {
            return askAgain(++empty, "The answer is empty.", "Go on with the task, or say what you did.");
        }
        if (role.shouldContinue(said.get())) {
            return Optional.empty();
        }
        AnswerSchema.Checked checked =
                schema.map(shape -> shape.check(said.get())).orElse(new AnswerSchema.Checked(said.get(), List.of()));
        if (!checked.problems().isEmpty()) {
            return askAgain(
                    ++invalid,
                    "The answer does not fit the schema: " + String.join("; ", checked.problems()) + ".",
                    "Answer again, with the JSON alone.");
        }
        answer = checked.json();
        return Optional.of(EndReason.DONE);
    }

    private Optional<EndReason> checkProgress() throws IOException, InterruptedException {
        Optional<LoopDetector.Finding> finding = loopDetector.endBatch();
        if (finding.filter(found -> !found.stops()).isPresent()) {
            conversation.append(new LogEntry.Note(
                    "[" + finding.get().problem() + " Try another way, or say what is in your way.]", ""));
            return Optional.empty();
        }
        return finding.isPresent() ? askUser(finding.get().problem()) : Optional.empty();
    }

    private Optional<EndReason> askUser(String problem) throws IOException, InterruptedException {
        Optional<String> advice = role.askHowToContinue(problem);
        if (advice.isEmpty()) {
            return Optional.of(EndReason.STUCK);
        }
        conversation.append(new LogEntry.UserMessage(problem + " " + advice.get(), List.of(), ""));
        return Optional.empty();
    }

    private Optional<EndReason> askAgain(int tries, String problem, String advice) throws IOException {
        if (tries == MAX_MISSES) {
            return fail(problem + " The model tried " + MAX_MISSES + " times.");
        }
        conversation.emit(new Event.Notice(problem));
        conversation.append(new LogEntry.Note(problem + " " + advice, ""));
        return Optional.empty();
    }

    /** The calls that a crash left open get their results before the user's new words, which are kept whatever happens. */
    private void recoverOpenCalls() throws IOException, InterruptedException {
        try {
            new CallBatch(role, conversation, new LoopDetector())
                    .recover(unfinished().orElseThrow());
        } finally {
            logTask();
        }
    }

    private void logTask() throws IOException {
        taskLogged = true;
        if (!task.text().isEmpty()) {
            String turn = conversation.log().id() + "/"
                    + Long.toHexString(ThreadLocalRandom.current().nextLong());
            conversation.append(new LogEntry.UserMessage(task.text(), task.images(), turn));
            role.beginTurn(turn);
        }
    }

    private Optional<EndReason> limitReached() {
        if (steps >= task.limits().steps()) {
            return Optional.of(EndReason.MAX_STEPS);
        }
        if (task.limits()
                .cost()
                .filter(most -> conversation.cost() - costBefore >= most)
                .isPresent()) {
            return Optional.of(EndReason.MAX_COST);
        }
        return timeLeft().filter(Duration::isNegative).map(over -> EndReason.MAX_TIME);
    }

    private Optional<Duration> timeLeft() {
        return task.limits().time().map(time -> time.minusNanos(System.nanoTime() - began));
    }

    private Optional<ContextItem.Step> unfinished() {
        return conversation
                .context()
                .lastStep()
                .filter(step -> !step.openCalls().isEmpty());
    }

    /** An answer that was cut off and went on is all of its pieces. */
    private Optional<String> finalAnswer() {
        List<ContextItem> parts = conversation.context().parts();
        Deque<String> pieces = new ArrayDeque<>();
        for (int at = parts.size() - 1;
                at >= 0
                        && parts.get(at) instanceof ContextItem.Step step
                        && step.reply().calls().isEmpty()
                        && step.cutOff() != pieces.isEmpty();
                at--) {
            pieces.push(step.reply().text());
        }
        return pieces.isEmpty() ? Optional.empty() : Optional.of(String.join("", pieces));
    }

    private Optional<EndReason> fail(String message) {
        conversation.emit(new Event.Failed(message));
        return Optional.of(EndReason.ERROR);
    }
}
