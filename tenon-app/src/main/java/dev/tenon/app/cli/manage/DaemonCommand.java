package dev.tenon.app.cli.manage;

import dev.tenon.app.daemon.RunningDaemon;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.text.ControlCharacters;
import java.io.IOException;
import java.util.List;

/** {@code tenon daemon status} and {@code stop}. */
public final class DaemonCommand extends Command {
    private final boolean stops;

    public DaemonCommand(Console console, boolean stops) {
        super(console);
        this.stops = stops;
    }

    @Override
    public int run() throws IOException, InterruptedException {
        List<RunningDaemon> all = RunningDaemon.allIn(console.home());
        for (RunningDaemon daemon : all) {
            if (stops) {
                daemon.stop();
            }
            console.out()
                    .println(
                            stops
                                    ? "Stopped process " + daemon.process().pid() + "."
                                    : ControlCharacters.escape(daemon.describe()));
        }
        if (all.isEmpty()) {
            console.out().println("No daemon is running.");
        }
        return DONE;
    }
}
