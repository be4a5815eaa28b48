package dev.tenon.app.cli;

import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.mcp.Offer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that lend the tools to others. */
final class ServingOptions {
    @Mixin
    final PermissionOptions permissions = new PermissionOptions();

    @Option(
            names = "--tools",
            paramLabel = "NAME",
            split = ",",
            description =
                    "The tools for MCP, or 'all'; by default apply, apply_many, search, grep, read and undo. edit_file is apply in Morph's shape.")
    private final List<String> tools = new ArrayList<>();

    Offer offer() {
        return new Offer(tools.isEmpty() ? Offer.USUAL : tools);
    }
}
