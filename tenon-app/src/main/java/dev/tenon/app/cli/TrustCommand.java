package dev.tenon.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.app.launch.Console;
import dev.tenon.tools.internal.settings.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tenon trust}: lets a project's settings take effect. */
@Command(name = "trust", description = "Show the project's .tenon/settings.json, and trust it as it is now.")
final class TrustCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Option(names = "--yes", description = "Do not ask.")
    private boolean yes;

    TrustCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException {
        Console console = tenon.console;
        Settings settings = Settings.read(console.settingsFolder(), tenon.workspace());
        if (settings.untrusted().isEmpty()) {
            console.out().println("This project has no settings that wait for your trust.");
            return TenonCommand.DONE;
        }
        console.out().println(settings.projectText());
        if (!yes) {
            console.err().print("These settings can run programs and widen permissions. Trust them? [y/N] ");
            String answer = new BufferedReader(new InputStreamReader(console.in(), UTF_8)).readLine();
            if (answer == null || !answer.strip().matches("(?i)y(?:es)?")) {
                console.err().println("Not trusted.");
                return TenonCommand.FAILED;
            }
        }
        settings.trust();
        console.out().println("Trusted, until the file changes.");
        return TenonCommand.DONE;
    }
}
