package dev.tenon.agent.internal.prompt;

import static java.util.stream.Collectors.joining;

import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.toolbox.Toolbox;
import java.time.LocalDate;

/** The standing instructions. Their parts have a fixed order and never change within a task, so providers can cache them. */
public final class SystemPrompt {

    private static final String SANDBOXED =
            "# Capabilities\nYou can read, search and edit the workspace, and run commands in a sandbox that writes nowhere else.";

    private SystemPrompt() {}

    public static String of(Toolbox toolbox, Instructions instructions, LocalDate today) {
        return String.join(
                "\n\n",
                Prompts.text("base"),
                toolbox.hasSandbox()
                        ? SANDBOXED
                        : capabilities(toolbox.permissions().mode()),
                "# Environment\nWorkspace: %s\nSystem: %s\nDate: %s"
                                .formatted(toolbox.root(), System.getProperty("os.name"), today)
                        + instructions.standing().stream()
                                .map(found -> "\n\n" + found.text())
                                .collect(joining()),
                Prompts.text("tool-rules"));
    }

    private static String capabilities(Mode mode) {
        return "# Capabilities\n"
                + switch (mode) {
                    case READ_ONLY ->
                        "You can read and search the workspace. You cannot change files or run commands, so give each change in your answer, as a code block with the path of its file after the language.";
                    case ASK -> "You can read and search the workspace. Edits and commands need the user's permission.";
                    case EDIT, AUTO ->
                        "You can read, search and edit the workspace. Commands need the user's permission.";
                    case FULL -> "You can read, search and edit the workspace, and run commands.";
                };
    }
}
