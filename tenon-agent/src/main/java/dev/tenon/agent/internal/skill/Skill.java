package dev.tenon.agent.internal.skill;

import java.util.List;
import java.util.Locale;

/**
 * Instructions for one kind of task.
 *
 * @param root its folder; empty for a built-in one
 * @param tools Tenon's names for the tools that it expects to use, which it does not permit
 * @param listed whether the prompt names it, or only the user does
 */
public record Skill(
        String name, String description, String body, Origin origin, String root, List<String> tools, boolean listed) {
    /** Where a skill is from. Of two with one name, the later origin wins. */
    public enum Origin {
        BUILT_IN,
        USER,
        PROJECT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Returns what the model is given once it is active. */
    public String text() {
        return "# Skill " + name + "\n"
                + (root.isEmpty() ? "" : "Its files are in " + root + "\n")
                + (tools.isEmpty()
                        ? ""
                        : "It works with " + String.join(", ", tools) + ", under the usual permissions.\n")
                + body.replace("${SKILL_ROOT}", root).replace("${CLAUDE_SKILL_DIR}", root);
    }
}
