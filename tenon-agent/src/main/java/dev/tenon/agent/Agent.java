package dev.tenon.agent;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.lead.Lead;
import dev.tenon.agent.task.Task;
import dev.tenon.tools.internal.schema.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/**
 * Works on the tasks of one conversation: asks the model, runs the tools that it calls, and asks again until it answers
 * without a call. Use it from one thread at a time, and interrupt that thread to stop it.
 */
public final class Agent implements Closeable {
    private final Lead lead;

    Agent(Lead lead) {
        this.lead = lead;
    }

    /**
     * Works on a task to its end.
     *
     * @throws IOException if the log cannot be written; nothing is done that the log does not have
     * @throws IllegalArgumentException if it has a limit on cost and the model's price is unknown
     */
    public Event.End run(Task task) throws IOException {
        return lead.run(task);
    }

    /**
     * Works on a task whose final answer is a record of strings, numbers, booleans, lists and other such records.
     *
     * @return the answer; nothing if the task ended without one, for a reason that its last events give
     */
    public <R extends Record> Optional<R> run(Task task, Class<R> answer) throws IOException {
        Event.End end = run(new Task(
                task.text(),
                task.images(),
                task.limits(),
                Optional.of(Schema.of(answer).toString())));
        return end.reason() == EndReason.DONE
                ? Optional.of(new ObjectMapper()
                        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        .readValue(end.answer(), answer))
                : Optional.empty();
    }

    /** Begins a task, to be taken one step at a time. */
    public Run start(Task task) throws IOException {
        return new Run(lead.start(task));
    }

    /** Ends its jobs and closes its log. A conversation in which nothing was said is not kept. */
    @Override
    public void close() throws IOException {
        lead.close();
    }
}
