package dev.tenon.app.launch;

import dev.tenon.tools.internal.box.Setup;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Permissions;
import dev.tenon.tools.permission.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what tools may do. */
public final class PermissionOptions {
    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description = "read-only, ask, edit, auto or full; by default ask in the chat, else edit.")
    private @Nullable Mode mode;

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

    /** Puts these options on top of the settings. */
    public Setup addTo(Setup setup, Mode usual) {
        Permissions set = setup.settings().permissions(usual);
        return setup.permissions(new Permissions(
                Objects.requireNonNullElse(mode, set.mode()),
                Stream.concat(set.allow().stream(), allow.stream()).toList(),
                Stream.concat(set.deny().stream(), deny.stream()).toList()));
    }
}
