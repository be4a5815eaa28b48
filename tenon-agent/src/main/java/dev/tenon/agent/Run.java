package dev.tenon.agent;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.loop.AgentLoop;
import java.io.IOException;
import java.util.Optional;

/** The work on one task. */
public final class Run {
    private final AgentLoop loop;

    Run(AgentLoop loop) {
        this.loop = loop;
    }

    /**
     * Asks the model once and runs its calls.
     *
     * @return how the task ended; nothing if it goes on
     * @throws IOException if the log cannot be written
     */
    public Optional<Event.End> step() throws IOException {
        return loop.step();
    }
}
