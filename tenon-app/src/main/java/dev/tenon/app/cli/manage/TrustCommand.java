package dev.tenon.app.cli.manage;

import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Option;
import dev.tenon.tools.settings.Settings;
import java.io.IOException;

/** {@code tenon trust}: lets a project's settings take effect. */
public final class TrustCommand extends Command {
    private final Option<String> yes = usage.flag("--yes", "Do not ask.");

    public TrustCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException {

        Settings settings = console.settings(workspace());
        if (settings.untrusted().isEmpty()) {
            console.out().println("This project has no settings that wait for your trust.");
            return DONE;
        }
        console.out().println(settings.projectText());
        if (!yes.isGiven() && !console.confirms("These settings can run programs and widen permissions. Trust them?")) {
            console.err().println("Not trusted.");
            return FAILED;
        }
        settings.trust();
        console.out().println("Trusted, until the file changes.");
        return DONE;
    }
}
