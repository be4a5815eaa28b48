package dev.tenon.app.cli;

import dev.tenon.app.acp.AcpAgent;
import dev.tenon.app.launch.ModelOptions;
import dev.tenon.app.launch.PermissionOptions;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tenon acp}: the agent, for an editor. */
@Command(name = "acp", description = "Be an editor's agent, over ACP on standard input and output.")
final class AcpCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Mixin
    private final ModelOptions models = new ModelOptions();

    @Mixin
    private final PermissionOptions permissions = new PermissionOptions();

    AcpCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        new AcpAgent(tenon.console, models, permissions).serve();
        return TenonCommand.DONE;
    }
}
