package dev.tenon.agent;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.lead.Lead;
import dev.tenon.agent.internal.session.Sessions;
import dev.tenon.model.Model;
import dev.tenon.model.internal.provider.Keys;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.internal.box.Setup;
import dev.tenon.tools.internal.settings.Permissions;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Gathers what an agent is opened with.
 *
 * <pre>{@code
 * try (Agent agent = new AgentSetup(workspace, home, model).mode(Mode.READ_ONLY).open()) {
 *     String answer = agent.run(new Task("Explain the build")).answer();
 * }
 * }</pre>
 */
public final class AgentSetup {
    private final Path workspace;
    private final Path home;
    private final Model model;
    private final List<Rule> allow = new ArrayList<>();
    private final List<Rule> deny = new ArrayList<>();
    private final List<Tool<?>> tools = new ArrayList<>();
    private Mode mode = Mode.EDIT;
    private boolean attended;
    private Consumer<Event> listener = event -> {};
    private Optional<String> conversation = Optional.empty();

    /** Takes the folder to work in, and another for the conversations, the undo journal and the index. */
    public AgentSetup(Path workspace, Path home, Model model) {
        this.workspace = workspace;
        this.home = home;
        this.model = model;
    }

    /** Says what the agent may do; by default, edit. What the mode asks about is denied, unless it is {@link #attended}. */
    public AgentSetup mode(Mode chosen) {
        mode = chosen;
        return this;
    }

    /** Adds a rule such as {@code exec(mvn test)}. */
    public AgentSetup allow(String rule) {
        allow.add(new Rule(rule));
        return this;
    }

    public AgentSetup deny(String rule) {
        deny.add(new Rule(rule));
        return this;
    }

    /** Adds a tool of the caller's own. It is permitted by the effects that it declares. */
    public AgentSetup tool(Tool<?> own) {
        tools.add(own);
        return this;
    }

    /** Has a listener told each event, on the thread that works. */
    public AgentSetup onEvent(Consumer<Event> told) {
        listener = told;
        return this;
    }

    /** Promises that each request for permission and each question among the events is answered. Work waits for that. */
    public AgentSetup attended() {
        attended = true;
        return this;
    }

    /** Goes on with the conversation of an id, and does not start a new one. */
    public AgentSetup resume(String id) {
        conversation = Optional.of(id);
        return this;
    }

    /**
     * Returns the agent, which must be closed.
     *
     * @throws IllegalArgumentException if a tool has the name of another
     */
    public Agent open() throws IOException {
        Setup setup = new Setup(workspace, home);
        setup.permissions(new Permissions(
                mode,
                List.copyOf(allow),
                Stream.concat(deny.stream(), setup.settings().permissions(mode).deny().stream())
                        .toList()));
        Sessions sessions = new Sessions(home, new Keys(System.getenv()));
        Lead agent = Lead.open(
                model,
                attended ? setup.attended() : setup,
                conversation.isPresent()
                        ? sessions.open(sessions.find(conversation.get()))
                        : sessions.create(workspace),
                listener);
        try {
            tools.forEach(agent::add);
            return new Agent(agent);
        } catch (IllegalArgumentException clash) {
            agent.close();
            throw clash;
        }
    }
}
