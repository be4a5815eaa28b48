package dev.tenon.agent;

import static java.util.Objects.requireNonNull;

import dev.tenon.agent.session.LogEntry;
import dev.tenon.agent.session.SessionLog;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.tools.Toolbox;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Works on tasks: asks the model, runs the tools that it calls, and asks again until it answers without a call. */
public final class Agent {
    /** A model that runs into its limit on output this often in a row will not stop doing so. */
    private static final int MOST_CUT_OFF = 3;

    private final Model model;
    private final Toolbox toolbox;
    private final SessionLog log;
    private final Consumer<Event> listener;

    /** Adds the tool {@code ask} to the toolbox. The listener is only called on the thread that calls {@link #run}. */
    public Agent(Model model, Toolbox toolbox, SessionLog log, Consumer<Event> listener) {
        this.model = model;
        this.toolbox = toolbox;
        this.log = log;
        this.listener = listener;
        toolbox.add(new AskTool(listener, toolbox.isAttended()));
    }

    /**
     * Works on a task until it is done, a step being one request to the model. Interrupt the thread to stop it.
     *
     * @throws IOException if the log cannot be written; nothing is done that the log does not have
     */
    public EndReason run(String task, int maxSteps) throws IOException {
        String system = SystemPrompt.of(
                toolbox.root(),
                toolbox.permissions().mode(),
                toolbox.hasSandbox(),
                LocalDate.now(ZoneId.systemDefault()));
        listener.accept(new Event.Start(log.id()));
        toolbox.beginTurn(log.id() + "/" + log.entries().size());
        log.append(new LogEntry.Asked(task));
        EndReason reason;
        try {
            reason = loop(system, maxSteps);
        } catch (InterruptedException e) {
            reason = EndReason.INTERRUPTED;
        } catch (ModelException e) {
            listener.accept(new Event.Failed(requireNonNull(e.getMessage())));
            reason = EndReason.ERROR;
        }
        log.append(new LogEntry.Ended(reason.toString()));
        listener.accept(new Event.End(log.id(), reason));
        return reason;
    }

    private EndReason loop(String system, int maxSteps) throws IOException, ModelException, InterruptedException {
        List<Model.ToolSpec> tools = toolbox.specs().stream()
                .map(spec -> new Model.ToolSpec(spec.name(), spec.description(), spec.schema()))
                .toList();
        Setbacks setbacks = new Setbacks();
        int cutOff = 0;
        for (int step = 0; step < maxSteps; step++) {
            Model.Reply reply = model.send(
                    new Model.Request(system, Context.of(log.entries()), tools),
                    delta -> listener.accept(
                            delta.reasoning() ? new Event.Reasoning(delta.text()) : new Event.Text(delta.text())));
            Message.Assistant said = reply.message();
            log.append(
                    new LogEntry.Replied(said.text(), said.reasoning(), said.calls(), reply.usage(), reply.cutOff()));
            listener.accept(new Event.Used(reply.usage()));
            if (said.calls().isEmpty() && !reply.cutOff()) {
                return EndReason.DONE;
            }
            new CallBatch(toolbox, log, listener, setbacks).run(said.calls(), reply.cutOff());
            cutOff = reply.cutOff() ? cutOff + 1 : 0;
            if (cutOff == MOST_CUT_OFF) {
                throw new ModelException("The model was cut off by its limit on output " + MOST_CUT_OFF
                        + " times in a row. Give it a smaller task.");
            }
            Optional<String> stuck = setbacks.endBatch();
            if (stuck.isPresent() && !askHowToGoOn(stuck.get())) {
                return EndReason.STUCK;
            }
        }
        return EndReason.MAX_STEPS;
    }

    private boolean askHowToGoOn(String problem) throws IOException, InterruptedException {
        Optional<String> answer = new Question(
                        problem + " How should I go on?", List.of("Try another way", "Stop and sum up"))
                .put(listener, toolbox.isAttended());
        if (answer.isPresent()) {
            log.append(new LogEntry.Asked(problem + " " + answer.get()));
        }
        return answer.isPresent();
    }
}
