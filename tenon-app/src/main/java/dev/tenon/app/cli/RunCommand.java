package dev.tenon.app.cli;

import dev.tenon.agent.Agent;
import dev.tenon.agent.Event;
import dev.tenon.agent.session.SessionLog;
import dev.tenon.app.wire.JsonEvents;
import dev.tenon.app.wire.Progress;
import dev.tenon.model.Model;
import dev.tenon.tools.Setup;
import dev.tenon.tools.Toolbox;
import dev.tenon.tools.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tenon run}: one task, with nobody to ask. */
@Command(name = "run", description = "Have the agent do one task.")
final class RunCommand implements Callable<Integer> {

    private final TenonCommand tenon;

    @Parameters(paramLabel = "TASK", arity = "1..*", description = "What to do.")
    private final List<String> words = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "PROVIDER/NAME",
            description = "openai/NAME or ollama/NAME; by default TENON_MODEL, or the settings.")
    private @Nullable String model;

    @Option(names = "--base-url", paramLabel = "URL", description = "The server's address, usually ending in /v1.")
    private @Nullable String baseUrl;

    @Option(
            names = "--max-steps",
            paramLabel = "N",
            description = "Stop after this many requests to the model (default 100).")
    private int maxSteps = 100;

    @Option(names = "--json", description = "Print one JSON event a line.")
    private boolean json;

    @Mixin
    private final PermissionOptions options = new PermissionOptions();

    RunCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Console console = tenon.console;
        String task = String.join(" ", words);
        if (task.isBlank() || maxSteps < 1) {
            throw new UsageException(task.isBlank() ? "the task is empty" : "--max-steps must be at least 1");
        }
        Setup setup = options.addTo(tenon.setup(tenon.workspace())).caller(Toolbox.Caller.AGENT);
        Settings settings = setup.settings();
        String name = Optional.ofNullable(model)
                .or(() -> console.variable("TENON_MODEL"))
                .or(settings::model)
                .orElseThrow(() -> new UsageException(Models.HOW_TO_SET_ONE));
        // An address in the settings is for the provider named there, and must not be sent another one's key.
        boolean sameProvider = settings.model()
                .map(own -> name.startsWith(own.substring(0, own.indexOf('/') + 1)))
                .orElse(true);
        Model chosen = Models.named(
                name, Optional.ofNullable(baseUrl).or(() -> settings.baseUrl().filter(url -> sameProvider)), console);

        Consumer<Event> printer = json ? new JsonEvents(console.out()) : new Progress(console.out(), console.err());
        try (Toolbox toolbox = setup.open();
                SessionLog log = SessionLog.create(console.home(), toolbox.root(), name)) {
            return switch (Interruption.during(() -> new Agent(chosen, toolbox, log, printer).run(task, maxSteps))) {
                case DONE -> TenonCommand.DONE;
                case INTERRUPTED -> TenonCommand.INTERRUPTED;
                case MAX_STEPS, STUCK, ERROR -> TenonCommand.FAILED;
            };
        }
    }
}
