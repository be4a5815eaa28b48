package dev.tenon.app.doctor;

import dev.tenon.agent.custom.Inventory;
import dev.tenon.tools.settings.Settings;
import dev.tenon.tools.toolbox.Toolbox;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Lists what the user and the project have set up for agents: what is used, what waits for trust, and what is ignored. */
final class ProjectChecks {
    private ProjectChecks() {}

    static List<Check> of(Toolbox toolbox) {
        List<Check> checks = new ArrayList<>();
        for (Settings.Source source : toolbox.settings().sources()) {
            if (!source.isTenons() && !source.used().isEmpty()) {
                checks.add(Check.ok("setup", source.name() + ": " + String.join(", ", source.used())));
            }
            if (!source.untrusted().isEmpty() && !source.isTenons()) {
                checks.add(Check.missing(
                        "setup",
                        source.name() + ": not trusted yet: " + String.join(", ", source.untrusted()),
                        "Run 'tenon trust'."));
            }
            if (!source.ignored().isEmpty()) {
                checks.add(Check.missing(
                        "setup", source.name() + ": ignored: " + String.join("; ", source.ignored()), ""));
            }
        }
        toolbox.settings().warnings().forEach(warning -> checks.add(Check.failed("setup", warning, "Correct it.")));
        Inventory found = Inventory.of(toolbox);
        BiConsumer<String, List<String>> list = (what, names) -> names.stream()
                .limit(1)
                .forEach(any -> checks.add(Check.ok("setup", what + ": " + String.join(", ", names))));
        list.accept("Instructions", found.instructions());
        list.accept("Rules for some paths", found.scopedRules());
        list.accept("Commands", found.commands());
        list.accept("Subagents", found.subagents());
        found.problems().forEach(problem -> checks.add(Check.missing("setup", problem, "")));
        return checks;
    }
}
