package dev.tenon.app.cli.manage;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.app.doctor.Check;
import dev.tenon.app.doctor.Doctor;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.session.ModelOptions;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import java.util.List;

/** {@code tenon doctor}: what works on this machine, and what to do about the rest. */
public final class DoctorCommand extends Command {
    private final Option<String> testWebhooks = usage.flag("--test-webhooks", "Send each webhook a test event.");
    private final Option<String> json = usage.flag("--json", "Print the findings as JSON.");
    private final ModelOptions models = new ModelOptions(usage, new Options());

    public DoctorCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws InterruptedException {
        List<Check> checks = new Doctor(console, workspace(), models).examine(testWebhooks.isGiven());
        console.out()
                .println(
                        json.isGiven()
                                ? new ObjectMapper().valueToTree(checks).toString()
                                : ControlCharacters.escape(
                                        checks.stream().map(Check::line).collect(joining("\n"))));
        return checks.stream().anyMatch(Check::isFailure) ? FAILED : DONE;
    }
}
