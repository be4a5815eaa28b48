package dev.tenon.app.launch;

import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.util.List;
import java.util.stream.Stream;

/** The options that say what tools may do. */
public final class PermissionOptions {
    private final Option<Mode> mode;
    private final Option<Rule> allow;
    private final Option<Rule> deny;

    public PermissionOptions(Options usage) {
        mode = usage.option(
                        "--mode",
                        "MODE",
                        "read-only, ask, edit, auto or full; by default ask in the chat and in acp, else edit.",
                        Mode::parse)
                .offering(List.of(Mode.values()));
        allow = usage.option(
                "--allow", "RULE", "Allow what the mode would ask about, as in 'exec(npm test)'.", Rule::new);
        deny = usage.option("--deny", "RULE", "Deny in every mode, as in 'read(.env)' or 'write(docs/**)'.", Rule::new);
    }

    /** Puts these options on top of the settings. */
    public ToolboxSetup addTo(ToolboxSetup setup, Mode usual) {
        Permissions set = setup.settings().permissions(usual);
        return setup.permissions(new Permissions(
                mode.value().orElse(set.mode()),
                Stream.concat(set.allow().stream(), allow.all().stream()).toList(),
                Stream.concat(set.deny().stream(), deny.all().stream()).toList()));
    }

    /** Returns what a mode means, for people. */
    public static String describe(Mode mode) {
        return switch (mode) {
            case READ_ONLY -> "Changes nothing and runs nothing";
            case ASK -> "Asks before edits and commands";
            case EDIT -> "Edits freely, and asks before commands";
            case AUTO -> "Also runs commands in a sandbox, where there is one";
            case FULL -> "Edits and runs commands without asking";
        };
    }
}
