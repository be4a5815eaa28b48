package dev.tenon.agent.internal.loop;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.Part;
import dev.tenon.agent.internal.session.LogEntry;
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
public final class Loop {
    /** A model that is cut off, or misses the schema, this often will not stop doing so. */
    private static final int MOST_MISSES = 3;

    private final Role role;
    private final Conversation conversation;
    private final Task task;
    private final Optional<AnswerSchema> schema;
    private final Optional<String> refusal;
    private final Setbacks setbacks = new Setbacks();
    private final long began = System.nanoTime();
    private final double costBefore;
    private Optional<Event.End> end = Optional.empty();
    private String answer = "";
    private boolean asked;
    private int steps;
    private int cutOff;
    private int invalid;

    public Loop(Role role, Conversation conversation, Task task) throws IOException {
        this.role = role;
        this.conversation = conversation;
        this.task = task;
        schema = task.schema().map(AnswerSchema::new);
        costBefore = conversation.cost();
        conversation.tell(new Event.Start(
                conversation.log().id(), role.requests().profile().name()));
        refusal = role.begin(task);
        if (refusal.isEmpty()) {
            conversation.use(role.requests().profile());
            role.beginTurn(conversation.turn());
            if (unfinished().isEmpty()) {
                ask();
            }
        }
    }

    /** Takes steps until the task ends. */
    public Event.End finish() throws IOException {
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
        Optional<EndReason> reason = end.isPresent() ? Optional.empty() : attempt();
        if (reason.isPresent()) {
            end = Optional.of(new Event.End(conversation.log().id(), reason.get(), answer));
            role.end(end.get());
            conversation.deliver();
            if (refusal.isEmpty()) {
                conversation.append(new LogEntry.Ended(reason.get().toString()));
            }
            conversation.tell(end.get());
        }
        return end;
    }

    private Optional<EndReason> attempt() throws IOException {
        Alarm alarm = new Alarm(timeLeft());
        try (alarm) {
            return advance();
        } catch (InterruptedException e) {
            return Optional.of(alarm.hasRung() ? EndReason.MAX_TIME : EndReason.INTERRUPTED);
        } catch (ModelException e) {
            return fail(e.getMessage());
        }
    }

    private Optional<EndReason> advance() throws IOException, ModelException, InterruptedException {
        if (refusal.isPresent()) {
            return Thread.interrupted() ? Optional.of(EndReason.INTERRUPTED) : fail(refusal.get());
        }
        if (!asked) {
            recover();
        }
        role.beforeStep();
        conversation.deliver();
        if (conversation.context().parts().isEmpty()) {
            return fail("There is nothing to go on with. Give a task.");
        }
        if (finalAnswer().isEmpty()) {
            Optional<EndReason> limit = limitReached();
            if (limit.isPresent()) {
                return limit;
            }
            steps++;
            role.beforeRequest();
            conversation.use(role.requests().profile());
            role.requests().next(role::request);
        } else {
            conversation.tell(
                    new Event.Notice("This conversation has its answer already. Give a task to go on with it."));
        }
        Optional<String> said = finalAnswer();
        return said.isPresent()
                ? conclude(said.get())
                : runCalls(conversation.context().lastStep().orElseThrow());
    }

    private Optional<EndReason> runCalls(Part.Step step) throws IOException, InterruptedException {
        new CallBatch(role, conversation, setbacks).run(step);
        role.afterCalls();
        cutOff = step.cutOff() ? cutOff + 1 : 0;
        if (cutOff == MOST_MISSES) {
            return fail("The model was cut off by its limit on output " + MOST_MISSES
                    + " times in a row. Give it a smaller task.");
        }
        Optional<String> problem = setbacks.endBatch();
        if (problem.isPresent()) {
            Optional<String> advice = role.advice(problem.get());
            if (advice.isEmpty()) {
                return Optional.of(EndReason.STUCK);
            }
            conversation.append(new LogEntry.Asked(problem.get() + " " + advice.get(), List.of(), ""));
        }
        return Optional.empty();
    }

    private Optional<EndReason> conclude(String said) throws IOException, InterruptedException {
        cutOff = 0;
        if (role.goesOn(said)) {
            return Optional.empty();
        }
        // After their calls, models often have nothing to add.
        if (said.isBlank() && steps == invalid + 1) {
            return askAgain("The answer is empty.", "Go on with the task.");
        }
        AnswerSchema.Checked checked =
                schema.map(shape -> shape.check(said)).orElse(new AnswerSchema.Checked(said, List.of()));
        if (checked.problems().isEmpty()) {
            answer = checked.json();
            return Optional.of(EndReason.DONE);
        }
        return askAgain(
                "The answer does not fit the schema: " + String.join("; ", checked.problems()) + ".",
                "Answer again, with the JSON alone.");
    }

    private Optional<EndReason> askAgain(String problem, String advice) throws IOException {
        if (++invalid == MOST_MISSES) {
            return fail(problem + " The model tried " + MOST_MISSES + " times.");
        }
        conversation.tell(new Event.Notice(problem));
        conversation.append(new LogEntry.Noted(problem + " " + advice, ""));
        return Optional.empty();
    }

    /** The calls that a crash left open get their results before the user's new words, which are kept whatever happens. */
    private void recover() throws IOException, InterruptedException {
        try {
            new CallBatch(role, conversation, new Setbacks())
                    .recover(unfinished().orElseThrow());
        } finally {
            ask();
        }
    }

    private void ask() throws IOException {
        asked = true;
        if (!task.text().isEmpty()) {
            String turn = conversation.log().id() + "/"
                    + Long.toHexString(ThreadLocalRandom.current().nextLong());
            conversation.append(new LogEntry.Asked(task.text(), task.images(), turn));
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

    private Optional<Part.Step> unfinished() {
        return conversation
                .context()
                .lastStep()
                .filter(step -> !step.openCalls().isEmpty());
    }

    /** An answer that was cut off and went on is all of its pieces. */
    private Optional<String> finalAnswer() {
        List<Part> parts = conversation.context().parts();
        Deque<String> pieces = new ArrayDeque<>();
        for (int at = parts.size() - 1;
                at >= 0
                        && parts.get(at) instanceof Part.Step step
                        && step.reply().calls().isEmpty()
                        && step.cutOff() != pieces.isEmpty();
                at--) {
            pieces.push(step.reply().text());
        }
        return pieces.isEmpty() ? Optional.empty() : Optional.of(String.join("", pieces));
    }

    private Optional<EndReason> fail(String message) {
        conversation.tell(new Event.Failed(message));
        return Optional.of(EndReason.ERROR);
    }
}
