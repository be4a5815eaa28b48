package dev.tenon.agent;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.prompt.SystemPrompt;
import dev.tenon.agent.internal.storage.ConversationStore;
import dev.tenon.agent.internal.storage.FileConversationLog;
import dev.tenon.agent.internal.subagent.WarpGrepXml;
import dev.tenon.model.Model;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.toolbox.Toolbox;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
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
    private final ToolboxSource toolbox;
    private final Model model;
    private final List<Rule> allow = new ArrayList<>();
    private final List<Rule> deny = new ArrayList<>();
    private final List<Tool<?>> tools = new ArrayList<>();
    private Optional<Mode> mode = Optional.empty();
    private Optional<Model> explorer = Optional.empty();
    private Function<String, Optional<Model>> models = name -> Optional.empty();
    private SystemPrompt prompt = SystemPrompt.USUAL;
    private boolean attended;
    private Consumer<Event> listener = event -> {};
    private Optional<String> conversation = Optional.empty();

    private interface ToolboxSource {
        ToolboxSetup read() throws IOException;
    }

    /** Takes the folder to work in, and another for the conversations, the undo journal and the index. */
    public AgentSetup(Path workspace, Path home, Model model) {
        this.model = model;
        toolbox = () -> {
            ToolboxSetup setup = new ToolboxSetup(workspace, home);
            return setup.permissions(
                    new Permissions(Mode.EDIT, List.of(), setup.permissions().deny()));
        };
    }

    /** Takes the tools' whole set-up, as a front end does. Modes and rules that are given here come on top. */
    public AgentSetup(ToolboxSetup tools, Model model) {
        this.model = model;
        toolbox = () -> tools;
    }

    /** Says what the agent may do; by default, edit. What the mode asks about is denied, unless it is {@link #attended}. */
    public AgentSetup mode(Mode chosen) {
        mode = Optional.of(chosen);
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

    /** Has the subagent of {@code explore} use another model, such as a cheaper one. */
    public AgentSetup exploreWith(Model other) {
        explorer = Optional.of(other);
        return this;
    }

    /** The same for a model that was trained on WarpGrep's XML, and not on tool calls. */
    public AgentSetup exploreWithWarpGrep(Model other) {
        return exploreWith(new WarpGrepXml(other));
    }

    /** Gives the model that a subagent's definition names, as {@code PROVIDER/NAME}. Without one, it uses the agent's. */
    public AgentSetup subagentModels(Function<String, Optional<Model>> opener) {
        models = opener;
        return this;
    }

    /** Puts a text in the place of Tenon's own system prompt. The user's and the project's instructions and skills still follow it. */
    public AgentSetup systemPrompt(String text) {
        prompt = new SystemPrompt(Optional.of(text), prompt.addition());
        return this;
    }

    /** Adds a text to the system prompt. */
    public AgentSetup appendSystemPrompt(String text) {
        prompt = new SystemPrompt(prompt.replacement(), (prompt.addition() + "\n\n" + text).strip());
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
        ToolboxSetup setup = toolbox.read();
        Permissions base = setup.permissions();
        setup.permissions(new Permissions(
                mode.orElse(base.mode()),
                Stream.concat(base.allow().stream(), allow.stream()).toList(),
                Stream.concat(deny.stream(), base.deny().stream()).toList()));
        ConversationStore sessions = new ConversationStore(setup.home(), new ApiKeys(setup.environment()));
        FileConversationLog log = conversation.isPresent()
                ? sessions.open(sessions.find(conversation.get()))
                : sessions.create(setup.root());
        Toolbox opened = null;
        try {
            opened = (attended ? setup.attended() : setup)
                    .forModel()
                    .conversation(log.id())
                    .open();
            Agent agent = new Agent(model, opened, log, listener, prompt);
            tools.forEach(agent::add);
            explorer.ifPresent(agent::exploreWith);
            agent.openModelsWith(models);
            return agent;
        } catch (IOException | RuntimeException e) {
            Optional.ofNullable(opened).ifPresent(Toolbox::close);
            try (log) {
                log.discardIfEmpty();
            }
            throw e;
        }
    }
}
