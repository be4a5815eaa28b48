package dev.tenon.agent.internal.subagent;

import dev.tenon.agent.internal.markdown.FrontMatter;
import dev.tenon.agent.internal.markdown.MarkdownFile;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A kind of subagent, as in Claude Code's {@code agents} folder.
 *
 * @param tools the names or aliases of those that it has; none for all
 * @param model empty for its parent's
 */
public record SubagentDefinition(
        String name,
        String description,
        String prompt,
        List<String> tools,
        List<String> withoutTools,
        String model,
        boolean isProjects) {
    static final SubagentDefinition GENERAL =
            new SubagentDefinition("general", "", "", List.of(), List.of(), "", false);
    private static final int MAX_DESCRIPTION_LENGTH = 300;
    private static final Pattern TOOL = Pattern.compile("([^\\s,()]+)(?:\\([^)]*\\))?");

    /** Returns the user's and the project's by name. */
    public static Map<String, SubagentDefinition> allIn(Toolbox toolbox, Consumer<String> warnings) {
        Map<String, SubagentDefinition> all = new TreeMap<>();
        for (MarkdownFile file : MarkdownFile.ofKind("agents", toolbox)) {
            try {
                FrontMatter front = file.read();
                String name = front.get("name").isEmpty() ? file.name() : front.get("name");
                // A file without a description, such as a README, defines none.
                if (!front.get("description").isEmpty()) {
                    all.put(
                            name,
                            new SubagentDefinition(
                                    name,
                                    Truncation.withEllipsis(
                                            front.get("description").replaceAll("(?:\\s|\\\\n)+", " "),
                                            MAX_DESCRIPTION_LENGTH),
                                    front.body(),
                                    toolsIn(front.get("tools")),
                                    toolsIn(front.get("disallowedTools")),
                                    front.get("model").replaceFirst("^inherit$", ""),
                                    file.isProjects()));
                }
            } catch (IOException e) {
                warnings.accept("Going without the subagent " + file.path() + ": " + ErrorMessages.describe(e));
            }
        }
        return all;
    }

    boolean has(Tool<?> tool) {
        return (tools.isEmpty() || isAmong(tool, tools)) && !isAmong(tool, withoutTools);
    }

    private static boolean isAmong(Tool<?> tool, List<String> names) {
        return names.stream()
                .anyMatch(name -> name.equals("*")
                        || name.equals(tool.name())
                        || tool.aliases().contains(name)
                        || (name.startsWith("mcp__")
                                && tool.name().startsWith(name.replaceFirst("__\\*$", "") + "__")));
    }

    private static List<String> toolsIn(String list) {
        return TOOL.matcher(list).results().map(tool -> tool.group(1)).toList();
    }
}
