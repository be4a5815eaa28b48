package dev.tenon.app.cli.door;

import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.mcp.Offer;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import java.util.List;

/** The options of the commands that lend the tools to others. */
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

    Offer offer() {
        return new Offer(tools.isGiven() ? List.of(String.join(",", tools.all()).split(",", -1)) : Offer.USUAL);
    }
}
