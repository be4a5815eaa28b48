package dev.tenon.app.cli;

import dev.tenon.agent.log.StoredConversation;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.output.JsonEvents;
import dev.tenon.app.output.ProgressPrinter;
import dev.tenon.app.session.AgentSession;
import dev.tenon.app.session.ModelOptions;
import dev.tenon.app.session.Preloading;
import dev.tenon.app.session.ResumeOptions;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Model;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.util.Optional;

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

        Preloading.start();
        Optional<StoredConversation> earlier = resume.find(console, workspace());
        ToolboxSetup setup = permissions.addTo(console.setup(workspaceOf(earlier)), Mode.EDIT);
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
        try (AgentSession open = new AgentSession(console, earlier, setup, model, models, console::warn)) {
            open.onEvent(
                    json.isGiven()
                            ? new JsonEvents(console.out(), console.keys())
                            : new ProgressPrinter(
                                    console, open.agent(), task.schema().isPresent()));
            return switch (Interruption.during(() -> open.agent().run(open.expanded(task)))
                    .reason()) {
                case DONE -> DONE;
                case INTERRUPTED -> INTERRUPTED;
                case MAX_STEPS, MAX_COST, MAX_TIME, STUCK, ERROR -> FAILED;
            };
        }
    }
}
