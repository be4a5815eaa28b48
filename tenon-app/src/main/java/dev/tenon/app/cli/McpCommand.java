package dev.tenon.app.cli;

import dev.tenon.app.mcp.McpServer;
import dev.tenon.app.mcp.Workspaces;
import dev.tenon.app.rpc.JsonLines;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tenon mcp}: the tools, for another agent. */
@Command(name = "mcp", description = "Serve the tools over MCP on standard input and output.")
final class McpCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Mixin
    private final ServingOptions options = new ServingOptions();

    McpCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Workspaces workspaces = new Workspaces(tenon.console, options.permissions)) {
            new McpServer(
                            workspaces,
                            options.offer(),
                            tenon.workspace(),
                            !tenon.hasNamedWorkspace(),
                            JsonLines.linesTo(tenon.console.out()))
                    .serve(tenon.console.in());
        }
        return TenonCommand.DONE;
    }
}
