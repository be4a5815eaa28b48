package dev.tenon.agent.internal.skill;

import dev.tenon.agent.internal.prompt.ToolNames;
import dev.tenon.tools.internal.Cut;
import dev.tenon.tools.internal.files.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a {@code SKILL.md}. */
final class SkillFile {
    static final String NAME = "SKILL.md";

    private static final int LARGEST = 100_000;
    private static final int LONGEST_DESCRIPTION = 1024;
    /** A tool's name, and what Claude Code lets follow it, as in {@code Bash(git add:*)}. */
    private static final Pattern TOOL = Pattern.compile("([^\\s,()]+)(?:\\([^)]*\\))?");

    private SkillFile() {}

    /** Reads the skill in a folder, and tells what is odd about one that can still be used. */
    static Skill read(Path folder, Skill.Origin origin, Consumer<String> oddities) throws IOException {
        Path file = folder.resolve(NAME);
        // In UTF-16 each character takes two bytes.
        if (Files.size(file) > 2 * LARGEST) {
            throw tooLarge();
        }
        return parse(
                TextFiles.start(file, 2 * LARGEST),
                String.valueOf(folder.getFileName()),
                origin,
                folder.toString(),
                oddities);
    }

    static Skill parse(String text, String folderName, Skill.Origin origin, String root, Consumer<String> oddities)
            throws IOException {
        if (text.length() > LARGEST) {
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
                named.stream().filter(tool -> ToolNames.own(tool).isEmpty()).toList();
        if (!unknown.isEmpty()) {
            oddities.accept(
                    "allowed-tools names what Tenon does not have: " + Cut.line(String.join(", ", unknown), 200));
        }
        return new Skill(
                name,
                Cut.marked(front.get("description").replaceAll("\\s+", " "), LONGEST_DESCRIPTION),
                front.body(),
                origin,
                root,
                named.stream()
                        .flatMap(tool -> ToolNames.own(tool).stream())
                        .distinct()
                        .toList(),
                !front.get("disable-model-invocation").equalsIgnoreCase("true"));
    }

    /** A skill's name becomes that of its folder. */
    static boolean isName(String name) {
        return name.matches("[\\p{L}\\d][\\p{L}\\d_.-]{0,63}");
    }

    private static IOException tooLarge() {
        return new IOException("it has more than " + LARGEST + " characters");
    }
}
