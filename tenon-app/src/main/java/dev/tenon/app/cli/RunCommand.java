package dev.tenon.app.cli;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.session.LogFile;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.launch.ModelOptions;
import dev.tenon.app.launch.OpenAgent;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.launch.ResumeOptions;
import dev.tenon.app.launch.UsageException;
import dev.tenon.app.wire.JsonEvents;
import dev.tenon.app.wire.Progress;
import dev.tenon.model.Model;
import dev.tenon.tools.internal.box.Setup;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tenon run}: one task, with nobody to ask. */
@Command(name = "run", description = "Have the agent do one task.", sortOptions = false)
final class RunCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Mixin
    private final TaskOptions taskOptions = new TaskOptions();

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private final PermissionOptions permissions = new PermissionOptions();

    @Mixin
    private final ResumeOptions resume = new ResumeOptions();

    @Option(names = "--json", description = "Print one JSON event a line.")
    private boolean json;

    RunCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Console console = tenon.console;
        Optional<LogFile> earlier = resume.find(console, tenon.workspace());
        Setup setup = permissions.addTo(console.setup(tenon.workspaceOf(earlier)), Mode.EDIT);
        Task task = taskOptions.read(console, earlier.isPresent());
        Model model = modelOptions
                .open(
                        console,
                        setup.settings(),
                        earlier.isPresent() ? earlier.get().lastModel() : Optional.empty())
                .orElseThrow(() -> new UsageException(ModelOptions.HOW_TO_SET_ONE));
        if (task.limits().cost().isPresent() && model.profile().price().isEmpty()) {
            throw new UsageException("--max-cost needs the price of "
                    + model.profile().name() + ", which is unknown. Give it under \"models\" in the settings");
        }
        Consumer<Event> printer = json
                ? new JsonEvents(console.out(), console.keys())
                : new Progress(console, task.schema().isPresent());
        try (OpenAgent open = OpenAgent.of(console, earlier, setup, model, printer, console::warn)) {
            return switch (Interruption.during(() -> open.agent().run(task)).reason()) {
                case DONE -> TenonCommand.DONE;
                case INTERRUPTED -> TenonCommand.INTERRUPTED;
                case MAX_STEPS, MAX_COST, MAX_TIME, STUCK, ERROR -> TenonCommand.FAILED;
            };
        }
    }
}
