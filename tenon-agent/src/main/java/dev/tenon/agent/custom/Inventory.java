package dev.tenon.agent.custom;

import dev.tenon.agent.internal.markdown.MarkdownFile;
import dev.tenon.agent.internal.prompt.Instructions;
import dev.tenon.agent.internal.subagent.SubagentDefinition;
import dev.tenon.tools.toolbox.Toolbox;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.List;

/**
 * The names of what a user and a project have set up in Markdown files.
 *
 * @param instructions the files that every request has
 * @param scopedRules those that are sent once the model comes to their paths
 * @param problems a sentence for each file that is not used, or not all of
 */
public record Inventory(
        List<String> instructions,
        List<String> scopedRules,
        List<String> commands,
        List<String> subagents,
        List<String> problems) {
    public static Inventory of(Toolbox toolbox) {
        List<String> problems = new ArrayList<>();
        List<String> instructions = new Instructions(toolbox, problems::add)
                .standing().stream().map(Instructions.Found::source).toList();
        if (instructions.contains("AGENTS.md")
                && Files.isRegularFile(toolbox.root().resolve("CLAUDE.md"), LinkOption.NOFOLLOW_LINKS)) {
            problems.add("CLAUDE.md is not used, since there is an AGENTS.md. To have both, import @AGENTS.md in it.");
        }
        return new Inventory(
                instructions,
                MarkdownFile.in(toolbox.root().resolve(".claude/rules"), true).stream()
                        .map(file -> toolbox.root().relativize(file.path()).toString())
                        .filter(name -> toolbox.settings().readsOtherAgents() && !instructions.contains(name))
                        .toList(),
                new CustomCommands(toolbox, problems::add)
                        .list().stream()
                                .filter(command -> !command.source().isEmpty())
                                .map(command -> "/" + command.name())
                                .toList(),
                List.copyOf(SubagentDefinition.allIn(toolbox, problems::add).keySet()),
                problems);
    }
}
