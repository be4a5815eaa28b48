package dev.tenon.app.launch;

import dev.tenon.agent.Agent;
import dev.tenon.agent.AgentSetup;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.agent.task.Limits;
import dev.tenon.app.mcp.client.McpConnections;
import dev.tenon.app.report.Telemetry;
import dev.tenon.model.Model;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** An agent together with what the command line adds to it: the MCP servers and telemetry that the user has set. */
public final class AgentSession implements Closeable {
    /** With somebody watching, a limit is only there for a task that has run away. */
    public static final Limits ATTENDED = Limits.ofSteps(500);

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
            PromptOptions prompt,
            Consumer<String> warnings)
            throws IOException {
        AgentSetup setup = AuxiliaryModels.addExplorer(
                        prompt.addTo(new AgentSetup(tools, model), console), console, tools.settings())
                .onEvent(this::report);
        earlier.map(StoredConversation::id).ifPresent(setup::resume);
        agent = setup.open();
        telemetry = Telemetry.of(console.environment(), agent.conversation(), warnings);
        servers = new McpConnections(
                tools.servers(), agent.toolbox(), console.environment(), Console.version(), warnings);
    }

    public Agent agent() {
        return agent;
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

    private void report(Event event) {
        listener.accept(event);
        if (event instanceof Event.End) {
            telemetry.ifPresent(Telemetry::export);
        }
    }
}
