package dev.tenon.app.session;

import dev.tenon.agent.Agent;
import dev.tenon.agent.AgentSetup;
import dev.tenon.agent.custom.CustomCommands;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.AuxiliaryModels;
import dev.tenon.app.launch.Console;
import dev.tenon.app.mcp.client.McpConnections;
import dev.tenon.app.report.Telemetry;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Model;
import dev.tenon.model.Profile;
import dev.tenon.tools.settings.Settings;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** An agent together with what the command line adds to it: the MCP servers and telemetry that the user has set. */
public final class AgentSession implements Closeable {
    /** With somebody watching, a limit is only there for a task that has run away. */
    public static final Limits ATTENDED = Limits.ofSteps(500);

    private final Console console;
    private final ModelOptions models;
    private final Agent agent;
    private final McpConnections servers;
    private Optional<Telemetry> telemetry = Optional.empty();
    private Consumer<Event> listener = event -> {};

    /** Opens an earlier conversation, or else starts one. {@code warnings} is told on any thread. */
    public AgentSession(
            Console console,
            Optional<StoredConversation> earlier,
            ToolboxSetup tools,
            Model model,
            ModelOptions models,
            Consumer<String> warnings)
            throws IOException {
        Preloading.startFor(model);
        this.console = console;
        this.models = models;
        AgentSetup setup = AuxiliaryModels.addExplorer(
                        models.prompt.addTo(new AgentSetup(tools, model), console), console, tools.settings())
                .subagentModels(name -> modelForSubagent(name, warnings))
                .onEvent(this::report);
        List<String> waiting = tools.settings().sources().stream()
                .filter(source -> !source.isTenons() && !source.untrusted().isEmpty())
                .map(source -> String.join(", ", source.untrusted()) + " in " + source.name())
                .toList();
        if (!waiting.isEmpty()) {
            warnings.accept("Ignoring " + String.join(" and ", waiting) + " until you have run 'tenon trust'.");
        }
        tools.settings().sources().stream()
                .filter(Settings.Source::isTenons)
                .forEach(source ->
                        source.ignored().forEach(what -> warnings.accept(source.name() + ": ignoring " + what + ".")));
        earlier.map(StoredConversation::id).ifPresent(setup::resume);
        agent = setup.open();
        telemetry = Telemetry.of(console.environment(), agent.conversation(), warnings);
        servers = new McpConnections(
                tools.servers(), agent.toolbox(), console.environment(), Console.version(), warnings);
    }

    public Agent agent() {
        return agent;
    }

    /** Returns another model. One of the present provider is reached at the present address. */
    public Model openModel(String name) {
        Profile present = agent.model().profile();
        return models.open(
                name,
                console,
                agent.toolbox().settings(),
                Optional.of(new LogEntry.ModelChange(present.name(), present.baseUrl())));
    }

    /** Returns the task that one stands for if it calls a custom command, and any other as it is. */
    public Task expanded(Task task) throws InterruptedException {
        return new CustomCommands(agent.toolbox(), warning -> report(new Event.Notice(warning)))
                .expand(task.text())
                .map(text -> new Task(text, task.images(), task.limits(), task.schema()))
                .orElse(task);
    }

    /** Has a listener told each event from now on, on the thread that works. */
    public void onEvent(Consumer<Event> told) {
        listener = told;
    }

    @Override
    public void close() throws IOException {
        try (agent) {
            servers.close();
            telemetry.ifPresent(Telemetry::close);
        }
    }

    private Optional<Model> modelForSubagent(String name, Consumer<String> warnings) {
        try {
            return Optional.of(openModel(name));
        } catch (UsageException e) {
            warnings.accept("A subagent uses the agent's model in place of " + name + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    private void report(Event event) {
        listener.accept(event);
        if (event instanceof Event.End) {
            telemetry.ifPresent(Telemetry::export);
        }
    }
}
