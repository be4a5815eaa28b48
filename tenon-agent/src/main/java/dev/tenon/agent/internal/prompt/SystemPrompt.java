package dev.tenon.agent.internal.prompt;

import static java.util.stream.Collectors.joining;

import dev.tenon.tools.toolbox.Toolbox;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The standing instructions. Their parts have a fixed order and never change within a task, so providers can cache them.
 *
 * @param replacement what stands in the place of Tenon's own words
 * @param addition what follows them and the project's instructions; may be empty
 */
public record SystemPrompt(Optional<String> replacement, String addition) {
    public static final SystemPrompt USUAL = new SystemPrompt(Optional.empty(), "");

    public String text(Toolbox toolbox, Instructions instructions, String model, LocalDate today) {
        boolean inGit = Stream.iterate(toolbox.root(), Objects::nonNull, Path::getParent)
                .anyMatch(folder -> Files.exists(folder.resolve(".git")));
        String environment = "# Environment\nModel: %s\nWorkspace: %s (%s git repository)%s\nSystem: %s\nDate: %s"
                .formatted(
                        model,
                        toolbox.root(),
                        inGit ? "a" : "not a",
                        toolbox.addedFolders().stream()
                                .map(path -> ", and " + path)
                                .collect(joining()),
                        System.getProperty("os.name"),
                        today);
        return Stream.of(
                        replacement.orElseGet(
                                () -> String.join("\n\n", Prompts.text("base"), capabilities(toolbox), environment)),
                        instructions.standing().stream()
                                .map(Instructions.Found::text)
                                .collect(joining("\n\n")),
                        replacement.isPresent() ? "" : Prompts.text("tool-rules"),
                        addition)
                .filter(part -> !part.isBlank())
                .collect(joining("\n\n"));
    }

    private static String capabilities(Toolbox toolbox) {
        return "# Capabilities\n"
                + switch (toolbox.permissions().mode()) {
                    case READ_ONLY ->
                        "You can read and search the workspace. You cannot change files or run commands, so give each change in your answer, as a code block with the path of its file after the language.";
                    case ASK -> "You can read and search the workspace. Edits and commands need the user's permission.";
                    case EDIT, AUTO ->
                        toolbox.hasSandbox()
                                ? "You can read, search and edit the workspace, and run commands in a sandbox that writes nowhere else."
                                : "You can read, search and edit the workspace. Commands need the user's permission.";
                    case FULL -> "You can read, search and edit the workspace, and run commands.";
                };
    }
}
