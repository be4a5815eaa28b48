package dev.tenon.app.cli.server;

import dev.tenon.app.acp.AcpAgent;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.session.ModelOptions;
import java.io.IOException;

/** {@code tenon acp}: the agent, for an editor. */
public final class AcpCommand extends Command {
    private final ModelOptions models = new ModelOptions(usage);
    private final PermissionOptions permissions = new PermissionOptions(usage);

    public AcpCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {
        new AcpAgent(console, models, permissions).serve();
        return DONE;
    }
}
