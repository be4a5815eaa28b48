package dev.tenon.agent.internal.prompt;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Claude Code's names for Tenon's tools, as skills and hooks that were written for it have them. */
public final class ToolNames {
    private static final Map<String, List<String>> OWN = new TreeMap<>(Map.ofEntries(
            Map.entry("Read", List.of("read")),
            Map.entry("Write", List.of("write")),
            Map.entry("Edit", List.of("apply", "edit", "apply_many", "edit_many", "delete", "undo")),
            Map.entry("MultiEdit", List.of("apply_many", "edit_many")),
            Map.entry("Glob", List.of("find")),
            Map.entry("Grep", List.of("grep", "search")),
            Map.entry("LS", List.of("ls")),
            Map.entry("Bash", List.of("exec", "process")),
            Map.entry("WebFetch", List.of("web_fetch")),
            Map.entry("WebSearch", List.of("web_search")),
            Map.entry("AskUserQuestion", List.of("ask")),
            Map.entry("Skill", List.of("skill"))));
    private static final Set<String> OTHERS = Set.of("history", "diagnostics", "explore", "browser", "settings");

    private ToolNames() {}

    /** Returns the tools that a name of either kind stands for; none if it is unknown. */
    public static List<String> own(String name) {
        boolean isOwn = OTHERS.contains(name)
                || name.startsWith("mcp__")
                || !foreign(name).isEmpty();
        return isOwn ? List.of(name) : OWN.getOrDefault(name, List.of());
    }

    /** Returns Claude Code's names for a tool. */
    public static List<String> foreign(String tool) {
        return OWN.entrySet().stream()
                .filter(each -> each.getValue().contains(tool))
                .map(Map.Entry::getKey)
                .toList();
    }
}
