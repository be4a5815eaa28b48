package dev.tenon.app.cli;

import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Permissions;
import dev.tenon.tools.permission.Rule;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say what tools may do. */
final class PermissionOptions {
    @Option(names = "--mode", paramLabel = "MODE", description = "read-only, ask, edit (the default), auto or full.")
    private Mode mode = Mode.EDIT;

    @Option(
            names = "--allow",
            paramLabel = "RULE",
            description = "Allow what the mode would ask about, as in 'exec(npm test)'.")
    private final List<Rule> allow = new ArrayList<>();

    @Option(
            names = "--deny",
            paramLabel = "RULE",
            description = "Deny in every mode, as in 'read(.env)' or 'write(docs/**)'.")
    private final List<Rule> deny = new ArrayList<>();

    Permissions permissions() {
        return new Permissions(mode, List.copyOf(allow), List.copyOf(deny));
    }
}
