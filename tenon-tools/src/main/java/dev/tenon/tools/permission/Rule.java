package dev.tenon.tools.permission;

import dev.tenon.tools.internal.rules.RulePattern;

/**
 * A set of effects: {@code exec(git status)} by a command's first words, {@code write(src/**)} and {@code read(.env)} by
 * a glob, {@code web(example.com)} and {@code submit(example.com)} by a host, {@code mcp(docs/get)} by a server or tool.
 * Without brackets, it is all effects of its kind.
 */
public record Rule(String text) {
    /** Throws {@link IllegalArgumentException} if the text is malformed. */
    public Rule {
        text = new RulePattern(text.strip()).toString();
    }

    @Override
    public String toString() {
        return text;
    }
}
