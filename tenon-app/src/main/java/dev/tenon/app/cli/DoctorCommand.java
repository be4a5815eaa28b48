package dev.tenon.app.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.app.doctor.Check;
import dev.tenon.app.doctor.Doctor;
import dev.tenon.app.launch.ModelOptions;
import dev.tenon.app.text.Plain;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tenon doctor}: what works on this machine, and what to do about the rest. */
@Command(
        name = "doctor",
        description = "Check Java, the settings, the model, the grammars, the sandbox and the browser.",
        sortOptions = false)
final class DoctorCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Option(names = "--test-webhooks", description = "Send each webhook a test event.")
    private boolean testWebhooks;

    @Option(names = "--json", description = "Print the findings as JSON.")
    private boolean json;

    @Mixin
    private final ModelOptions models = new ModelOptions();

    DoctorCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws InterruptedException {
        List<Check> checks = new Doctor(tenon.console, tenon.workspace(), models).examine(testWebhooks);
        tenon.console
                .out()
                .println(
                        json
                                ? new ObjectMapper().valueToTree(checks).toString()
                                : Plain.harmless(
                                        checks.stream().map(Check::line).collect(joining("\n"))));
        return checks.stream().anyMatch(Check::isFailure) ? TenonCommand.FAILED : TenonCommand.DONE;
    }
}
