package dev.tenon.app.cli;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.session.LogFile;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.launch.ModelOptions;
import dev.tenon.app.launch.OpenAgent;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.launch.ResumeOptions;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.UsageException;
import dev.tenon.app.wire.JsonEvents;
import dev.tenon.app.wire.Progress;
import dev.tenon.model.Model;
import dev.tenon.tools.internal.box.Setup;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** {@code tenon run}: one task, with nobody to ask. */
final class RunCommand extends Command {
    private final TaskOptions taskOptions = new TaskOptions(usage);
    private final ModelOptions models = new ModelOptions(usage);
    private final PermissionOptions permissions = new PermissionOptions(usage);
    private final ResumeOptions resume = new ResumeOptions(usage);
    private final Option<String> json = usage.flag("--json", "Print one JSON event a line.");

    RunCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {

        Optional<LogFile> earlier = resume.find(console, workspace());
        Setup setup = permissions.addTo(console.setup(workspaceOf(earlier)), Mode.EDIT);
        Task task = taskOptions.read(console, earlier.isPresent());
        Model model = models.open(
                        console,
                        setup.settings(),
                        earlier.isPresent() ? earlier.get().lastModel() : Optional.empty())
                .orElseThrow(() -> new UsageException(ModelOptions.HOW_TO_SET_ONE));
        if (task.limits().cost().isPresent() && model.profile().price().isEmpty()) {
            throw new UsageException("--max-cost needs the price of "
                    + model.profile().name() + ", which is unknown. Give it under \"models\" in the settings");
        }
        Consumer<Event> printer = json.isGiven()
                ? new JsonEvents(console.out(), console.keys())
                : new Progress(console, task.schema().isPresent());
        try (OpenAgent open = OpenAgent.of(console, earlier, setup, model, printer, console::warn)) {
            return switch (Interruption.during(() -> open.agent().run(task)).reason()) {
                case DONE -> DONE;
                case INTERRUPTED -> INTERRUPTED;
                case MAX_STEPS, MAX_COST, MAX_TIME, STUCK, ERROR -> FAILED;
            };
        }
    }
}
