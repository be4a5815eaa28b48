package dev.tenon.app.launch;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.lead.Lead;
import dev.tenon.agent.internal.session.LogFile;
import dev.tenon.agent.internal.session.SessionLog;
import dev.tenon.agent.internal.session.Sessions;
import dev.tenon.agent.task.Limits;
import dev.tenon.app.outside.Servers;
import dev.tenon.app.report.Telemetry;
import dev.tenon.model.Model;
import dev.tenon.tools.internal.box.Setup;
import dev.tenon.tools.internal.box.Toolbox;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** An agent together with all that must be closed after it. */
public record OpenAgent(Lead agent, SessionLog log, Servers servers, Optional<Telemetry> telemetry)
        implements Closeable {
    /** With somebody watching, a limit is only there for a task that has run away. */
    public static final Limits ATTENDED = Limits.ofSteps(500);

    /** Opens an earlier conversation, or else starts one. {@code warnings} is told on any thread. */
    public static OpenAgent of(
            Console console,
            Optional<LogFile> earlier,
            Setup setup,
            Model model,
            Consumer<Event> listener,
            Consumer<String> warnings)
            throws IOException {
        Optional<Model> explorer = Models.explorer(console);
        Sessions sessions = console.sessions();
        SessionLog log = earlier.isPresent() ? sessions.open(earlier.get()) : sessions.create(setup.root());
        Optional<Telemetry> telemetry = Telemetry.of(console.environment(), log.stored(), warnings);
        Lead agent = Lead.open(
                model,
                setup,
                log,
                listener.andThen(event ->
                        telemetry.filter(on -> event instanceof Event.End).ifPresent(Telemetry::export)));
        explorer.ifPresent(agent::exploreWith);
        return new OpenAgent(
                agent,
                log,
                new Servers(setup.servers(), agent.toolbox(), console.environment(), Console.version(), warnings),
                telemetry);
    }

    public Toolbox toolbox() {
        return agent.toolbox();
    }

    @Override
    public void close() throws IOException {
        try (agent) {
            servers.close();
            telemetry.ifPresent(Telemetry::close);
        }
    }
}
