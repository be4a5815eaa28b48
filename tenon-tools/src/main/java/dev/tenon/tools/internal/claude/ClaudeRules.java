package dev.tenon.tools.internal.claude;

import dev.tenon.tools.permission.Rule;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates Claude Code's permission rules. */
public final class ClaudeRules {
    private static final Pattern SHAPE = Pattern.compile("(?s)([\\w*.-]+)(?:\\((.*)\\))?");
    private static final Pattern MCP = Pattern.compile("mcp__(.+?)(?:__(.+))?");

    private ClaudeRules() {}

    /**
     * Returns the rule that means the same; nothing if it is about a tool that Tenon has no rules for.
     *
     * @param anchor the folder that a path with one leading slash starts from; empty for the workspace
     * @throws IllegalArgumentException if it is malformed
     */
    public static Optional<Rule> translate(String text, String anchor) {
        Matcher shape = SHAPE.matcher(text.strip());
        if (!shape.matches() || shape.group(1).equals("*")) {
            throw new IllegalArgumentException("it is not a rule for one tool");
        }
        String argument = Objects.requireNonNullElse(shape.group(2), "").strip().replaceFirst("^\\*$", "");
        Matcher mcp = MCP.matcher(shape.group(1));
        if (mcp.matches()) {
            return Optional.of(rule("mcp", mcp.group(1) + (mcp.group(2) == null ? "" : "/" + mcp.group(2))));
        }
        return Optional.ofNullable(
                switch (shape.group(1)) {
                    case "Bash" -> argument.isEmpty() ? rule("exec", "") : rule("Bash", argument);
                    case "Read" -> rule("read", path(argument, anchor));
                    case "Grep", "Glob", "LS" -> argument.isEmpty() ? null : rule("read", path(argument, anchor));
                    case "Edit", "Write", "MultiEdit" -> rule("write", path(argument, anchor));
                    case "NotebookEdit" -> rule("write", argument.isEmpty() ? "*.ipynb" : path(argument, anchor));
                    case "WebFetch" -> rule("web", argument.replaceFirst("^domain:", ""));
                    default -> null;
                });
    }

    private static Rule rule(String kind, String argument) {
        return new Rule(argument.isEmpty() ? kind : kind + "(" + argument + ")");
    }

    private static String path(String given, String anchor) {
        return given.startsWith("//") ? given.substring(1) : given.startsWith("/") ? anchor + given : given;
    }
}
