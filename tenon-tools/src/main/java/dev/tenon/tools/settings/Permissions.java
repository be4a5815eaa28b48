package dev.tenon.tools.settings;

import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import java.util.List;

/** What calls may do. A deny rule wins in every mode; an allow rule answers a question that the mode would ask. */
public record Permissions(Mode mode, List<Rule> allow, List<Rule> deny) {
    /** Permissions with no rules. */
    public Permissions(Mode mode) {
        this(mode, List.of(), List.of());
    }
}
