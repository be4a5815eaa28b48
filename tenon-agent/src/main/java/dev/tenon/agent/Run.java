package dev.tenon.agent;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.Activity;
import dev.tenon.agent.internal.context.Part;
import dev.tenon.agent.internal.loop.Alarm;
import dev.tenon.agent.internal.loop.CallBatch;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.Setbacks;
import dev.tenon.agent.internal.prompt.Instructions;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.session.LogEntry;
import dev.tenon.model.ModelException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** The work on one task. */
public final class Run {
    /** A model that is cut off, or misses the schema, this often will not stop doing so. */
    private static final int MOST_MISSES = 3;

    private final Agent agent;
    private final Conversation conversation;
    private final Task task;
    private final String system;
    private final Setbacks setbacks = new Setbacks();
    private final long began = System.nanoTime();
    private final double costBefore;
    private Optional<Event.End> end = Optional.empty();
    private String answer = "";
    private boolean asked;
    private int steps;
    private int cutOff;
    private int invalid;

    Run(Agent agent, Task task) throws IOException {
        this.agent = agent;
        this.task = task;
        conversation = agent.conversation;
        costBefore = conversation.cost();
        conversation.use(agent.requests.profile());
        agent.toolbox.beginTurn(conversation.turn());
        if (unfinished().isEmpty()) {
            ask();
        }
        conversation.tell(new Event.Start(
                conversation.log().id(), agent.requests.profile().name()));
        system = agent.system()
                + (task.schema().isEmpty()
                        ? ""
                        : "\n\n" + Prompts.text("schema") + "\n" + task.schema().get());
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
            conversation.append(new LogEntry.Ended(reason.get().toString()));
            end = Optional.of(new Event.End(conversation.log().id(), reason.get(), answer));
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
        if (!asked) {
            recover();
        }
        for (String text : agent.takeSteering()) {
            conversation.append(new LogEntry.Asked(text, List.of(), ""));
            conversation.tell(new Event.Steered(text));
        }
        if (conversation.context().parts().isEmpty()) {
            return fail("There is nothing to go on with. Give a task.");
        }
        if (finalAnswer().isEmpty()) {
            Optional<EndReason> limit = limitReached();
            if (limit.isPresent()) {
                return limit;
            }
            steps++;
            agent.toolbox.awaitTools();
            conversation.use(agent.requests.profile());
            agent.requests.next(() -> agent.request(system));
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
        new CallBatch(agent.toolbox, conversation, setbacks).run(step);
        addInstructions();
        cutOff = step.cutOff() ? cutOff + 1 : 0;
        if (cutOff == MOST_MISSES) {
            return fail("The model was cut off by its limit on output " + MOST_MISSES
                    + " times in a row. Give it a smaller task.");
        }
        Optional<String> problem = setbacks.endBatch();
        if (problem.isPresent()) {
            Optional<String> advice = agent.asker.ask(
                    problem.get() + " How should I go on?", List.of("Try another way", "Stop and sum up"));
            if (advice.isEmpty()) {
                return Optional.of(EndReason.STUCK);
            }
            conversation.append(new LogEntry.Asked(problem.get() + " " + advice.get(), List.of(), ""));
        }
        return Optional.empty();
    }

    private Optional<EndReason> conclude(String said) throws IOException {
        cutOff = 0;
        if (!agent.steering.isEmpty()) {
            return Optional.empty();
        }
        // After their calls, models often have nothing to add.
        if (said.isBlank() && steps == invalid + 1) {
            return askAgain("The answer is empty.", "Go on with the task.");
        }
        AnswerSchema.Checked checked =
                task.schema().map(schema -> schema.check(said)).orElse(new AnswerSchema.Checked(said, List.of()));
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

    /** Tells the model the instructions for the files that it has just come to. */
    private void addInstructions() throws IOException {
        List<String> paths = conversation.context().lastStep().stream()
                .flatMap(step -> step.results().stream())
                .filter(result -> result.activity() != Activity.SEARCH)
                .flatMap(result -> result.paths().stream())
                .toList();
        for (Instructions.Found found : agent.instructions.concerning(paths)) {
            if (conversation.context().parts().stream()
                    .noneMatch(part ->
                            part instanceof Part.Note note && note.source().equals(found.source()))) {
                conversation.append(new LogEntry.Noted(found.text(), found.source()));
            }
        }
    }

    /** The calls that a crash left open get their results before the user's new words, which are kept whatever happens. */
    private void recover() throws IOException, InterruptedException {
        try {
            new CallBatch(agent.toolbox, conversation, new Setbacks())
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
            agent.toolbox.beginTurn(turn);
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
