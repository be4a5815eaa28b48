package dev.tenon.tools.internal.claude;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Translates one of Claude Code's settings files, or an {@code .mcp.json}. */
public final class ClaudeSettings {
    private final ObjectNode own = JsonNodeFactory.instance.objectNode();
    private final List<String> ignored = new ArrayList<>();
    private final List<String> lostRestrictions = new ArrayList<>();
    private final String anchor;

    /** {@code anchor} is the folder that a rule's {@code /path} starts from; empty for the workspace. */
    public ClaudeSettings(JsonNode json, String anchor) {
        this.anchor = anchor;
        json.forEachEntry((key, value) -> {
            switch (key) {
                case "permissions" -> value.forEachEntry(this::takePermissions);
                case "hooks" -> takeHooks(value, json.path("disableAllHooks").asBoolean());
                case "mcpServers" -> value.forEachEntry(this::takeServer);
                case "$schema", "disableAllHooks" -> {}
                default -> ignored.add(key);
            }
        });
    }

    /** Returns them in the format of Tenon's settings. */
    public ObjectNode json() {
        return own;
    }

    /** Returns the keys and the rules that have no counterpart. */
    public List<String> ignored() {
        return ignored;
    }

    /** Returns the deny and ask rules that cannot be read, each with the reason. */
    public List<String> lostRestrictions() {
        return lostRestrictions;
    }

    private void takePermissions(String key, JsonNode value) {
        if (key.matches("allow|deny|ask")) {
            (value.isTextual() ? Stream.of(value) : value.valueStream()).forEach(rule -> takeRule(key, rule.asText()));
        } else if (key.equals("additionalDirectories")) {
            value.forEach(folder -> own.withArrayProperty("addDirs").add(folder.asText()));
        } else {
            ignored.add("permissions." + key);
        }
    }

    private void takeRule(String list, String text) {
        boolean allows = list.equals("allow");
        if (!allows && text.matches("Bash\\(\\S+ [^*]+:\\*\\)")) {
            // Whoever restricts `npm run deploy:*` also means the script `deploy:prod`.
            takeRule(list, text.replace(":*)", ":**)"));
        }
        try {
            // In Tenon, reading needs no rule. A broad one would only open the files of secrets.
            ClaudeRules.translate(text, anchor)
                    .filter(rule -> !allows || !rule.text().matches("(?s)read(?:\\(.*\\*.*)?"))
                    .ifPresentOrElse(
                            rule -> own.withArrayProperty(list).add(rule.text()), () -> ignored.add(list + " " + text));
        } catch (IllegalArgumentException e) {
            (allows ? ignored : lostRestrictions).add(list + " " + text + " (" + e.getMessage() + ")");
        }
    }

    private void takeHooks(JsonNode hooks, boolean disabled) {
        if (disabled || !hooks.isObject()) {
            ignored.add("hooks");
        } else if (!hooks.isEmpty()) {
            own.set("hooks", hooks);
        }
    }

    /** A project may offer Tenon's own tools to other agents. */
    private void takeServer(String name, JsonNode server) {
        if (server.path("command").asText().matches("(?:.*[/\\\\])?tenon(?:\\.cmd)?")) {
            ignored.add("the MCP server " + name + " (it is Tenon)");
        } else {
            own.withObjectProperty("mcpServers").set(name, server);
        }
    }
}
