package dev.tenon.app.cli.server;

import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.mcp.server.ExposedTools;
import dev.tenon.app.mcp.server.Workspaces;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The options of the commands that serve the tools to other programs. */
final class ServingOptions {
    final PermissionOptions permissions;
    private final Option<String> tools;

    ServingOptions(Options usage) {
        permissions = new PermissionOptions(usage);
        tools = usage.option(
                "--tools",
                "NAME,...",
                "The tools for MCP, or 'all'; by default apply, apply_many, search, grep, read and undo. edit_file is apply in Morph's shape.");
    }

    ExposedTools exposedTools(Workspaces workspaces, Path root) throws IOException {
        return tools.isGiven()
                ? new ExposedTools(List.of(String.join(",", tools.all()).split(",", -1)), workspaces.of(root))
                : new ExposedTools();
    }
}
