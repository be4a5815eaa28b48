package dev.tenon.app.cli.server;

import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.mcp.server.McpServer;
import dev.tenon.app.mcp.server.Workspaces;
import dev.tenon.app.rpc.JsonLines;
import java.io.IOException;

/** {@code tenon mcp}: the tools, for another agent. */
public final class McpCommand extends Command {
    private final ServingOptions options = new ServingOptions(usage);

    public McpCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {
        try (Workspaces workspaces = new Workspaces(console, options.permissions)) {
            new McpServer(
                            workspaces,
                            options.exposedTools(workspaces, workspace()),
                            workspace(),
                            !hasNamedWorkspace(),
                            JsonLines.linesTo(console.out()))
                    .serve(console.in());
        }
        return DONE;
    }
}
