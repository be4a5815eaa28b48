package dev.tenon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.tools.files.TextFiles;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;

/** The standing instructions. Their parts have a fixed order and never change within a task, so providers can cache them. */
final class SystemPrompt {
    private static final int LARGEST_INSTRUCTIONS = 32 << 10;

    private static final String SANDBOXED =
            "# Capabilities\nYou can read, search and edit the workspace, and run commands in a sandbox that writes nowhere else.";

    private SystemPrompt() {}

    static String of(Path root, Mode mode, boolean sandboxed, LocalDate today) throws IOException {
        return String.join(
                "\n\n",
                resource("base.txt"),
                sandboxed ? SANDBOXED : capabilities(mode),
                environment(root, today),
                resource("tool-rules.txt"));
    }

    private static String capabilities(Mode mode) {
        return "# Capabilities\n"
                + switch (mode) {
                    case READ_ONLY ->
                        "You can read and search the workspace. You cannot change files or run commands, so give changes in your answer.";
                    case ASK -> "You can read and search the workspace. Edits and commands need the user's permission.";
                    case EDIT, AUTO ->
                        "You can read, search and edit the workspace. Commands need the user's permission.";
                    case FULL -> "You can read, search and edit the workspace, and run commands.";
                };
    }

    private static String environment(Path root, LocalDate today) throws IOException {
        String environment = "# Environment\nWorkspace: %s\nSystem: %s\nDate: %s"
                .formatted(root, System.getProperty("os.name"), today);
        Path file = root.resolve("AGENTS.md");
        // A link could make any file of the user's part of the prompt.
        if (!Files.isRegularFile(file) || !file.toRealPath().startsWith(root)) {
            return environment;
        }
        return environment + "\n\nThe project's own instructions, from AGENTS.md:\n\n"
                + TextFiles.start(file, LARGEST_INSTRUCTIONS).strip();
    }

    private static String resource(String name) throws IOException {
        try (InputStream text = requireNonNull(SystemPrompt.class.getResourceAsStream(name), name)) {
            return new String(text.readAllBytes(), UTF_8).strip();
        }
    }
}
