package dev.tenon.agent.internal.skill;

import dev.tenon.agent.internal.markdown.FrontMatter;
import dev.tenon.base.text.Truncation;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a {@code SKILL.md}. */
final class SkillFile {
    static final String NAME = "SKILL.md";

    private static final int MAX_SIZE = 100_000;
    private static final int MAX_DESCRIPTION_LENGTH = 1024;
    /** A tool's name, and what Claude Code lets follow it, as in {@code Bash(git add:*)}. */
    private static final Pattern TOOL = Pattern.compile("([^\\s,()]+)(?:\\([^)]*\\))?");

    private SkillFile() {}

    /** Reads the skill in a folder, and tells what is odd about one that can still be used. */
    static Skill read(Path folder, Skill.Origin origin, Toolbox toolbox, Consumer<String> oddities) throws IOException {
        Path file = folder.resolve(NAME);
        // In UTF-16 each character takes two bytes.
        if (Files.size(file) > 2 * MAX_SIZE) {
            throw tooLarge();
        }
        return parse(
                SourceText.readStart(file, 2 * MAX_SIZE),
                String.valueOf(folder.getFileName()),
                origin,
                folder.toString(),
                toolbox,
                oddities);
    }

    static Skill parse(
            String text,
            String folderName,
            Skill.Origin origin,
            String root,
            Toolbox toolbox,
            Consumer<String> oddities)
            throws IOException {
        if (text.length() > MAX_SIZE) {
            throw tooLarge();
        }
        FrontMatter front = FrontMatter.of(text);
        String name =
                front.get("name").isEmpty() ? folderName : front.get("name").replace(' ', '-');
        if (!isName(name)) {
            throw new IOException("its name must be at most 64 letters, digits and hyphens");
        }
        if (front.get("description").isEmpty()) {
            throw new IOException("it has no description");
        }
        List<String> named = TOOL.matcher(front.get("allowed-tools"))
                .results()
                .map(tool -> tool.group(1))
                .distinct()
                .toList();
        List<String> unknown =
                named.stream().filter(tool -> namesFor(tool, toolbox).isEmpty()).toList();
        if (!unknown.isEmpty()) {
            oddities.accept("allowed-tools names what Tenon does not have: "
                    + Truncation.firstLine(String.join(", ", unknown), 200));
        }
        return new Skill(
                name,
                Truncation.withEllipsis(front.get("description").replaceAll("\\s+", " "), MAX_DESCRIPTION_LENGTH),
                front.body(),
                origin,
                root,
                named.stream()
                        .flatMap(tool -> namesFor(tool, toolbox).stream())
                        .distinct()
                        .toList(),
                !front.get("disable-model-invocation").equalsIgnoreCase("true"));
    }

    /** A skill's name becomes that of its folder. */
    static boolean isName(String name) {
        return name.matches("[\\p{L}\\d][\\p{L}\\d_.-]{0,63}");
    }

    private static IOException tooLarge() {
        return new IOException("it has more than " + MAX_SIZE + " characters");
    }

    /** The tools of an MCP server may be yet to come. */
    private static List<String> namesFor(String tool, Toolbox toolbox) {
        return tool.startsWith("mcp__") ? List.of(tool) : toolbox.namesFor(tool);
    }
}
