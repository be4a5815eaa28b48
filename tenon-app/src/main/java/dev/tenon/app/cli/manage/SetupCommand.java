package dev.tenon.app.cli.manage;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Inputs;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.app.usage.Option;
import dev.tenon.shell.process.Programs;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code tenon setup}: adds Tenon to another agent's configuration. */
public final class SetupCommand extends Command {
    private static final int MAX_MEGABYTES = 32;

    private final Option<Host> host = usage.operand(
                    "HOST", "claude, codex, opencode, cursor, vscode or zed.", Host::parse)
            .required();
    private final Option<String> project =
            usage.flag("--project", "Write the project's file, for a team, and not your own.");
    private final Option<String> yes = usage.flag("--yes", "Do not ask.");
    private final Option<String> dryRun = usage.flag("--dry-run", "Show the change, and write nothing.");

    public SetupCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {
        Path named = project.isGiven()
                ? host.get().projectsFile(workspace())
                : host.get().usersFile(console);
        Path file = Files.exists(named) ? named.toRealPath() : named;
        String before = textOf(file);
        String after = host.get().configured(file, before, program(), project.isGiven());
        if (after.equals(before)) {
            console.out().println(file + " has Tenon already.");
            return DONE;
        }
        // As an edit, it is journaled and can be undone.
        Path root = Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                .filter(Files::isDirectory)
                .findFirst()
                .orElseThrow();
        ObjectNode arguments = JsonNodeFactory.instance
                .objectNode()
                .put("path", root.relativize(file).toString())
                .put("content", after);
        try (Toolbox toolbox = console.setup(root, warning -> {})
                .permissions(new Permissions(Mode.EDIT))
                .open()) {
            console.out()
                    .print(file + "\n"
                            + ControlCharacters.escape(
                                    diffOf(toolbox.prepare("write", arguments).preview())));
            if (dryRun.isGiven() || (!yes.isGiven() && !console.confirms("Write this?"))) {
                console.err().println("Nothing was written.");
                return dryRun.isGiven() ? DONE : FAILED;
            }
            if (!textOf(file).equals(before)) {
                throw new IOException(file + " has changed meanwhile. Run this again.");
            }
            diffOf(toolbox.prepare("write", arguments).run());
        }
        console.err()
                .println("Written. Start " + host.get() + " again to use it. To take it back: tenon undo -C " + root);
        return DONE;
    }

    /** An editor that was started from a desktop does not have the shell's PATH, but a team shares no other. */
    private String program() {
        return project.isGiven()
                ? "tenon"
                : new Programs(console.environment())
                        .find("tenon")
                        .map(Path::toString)
                        .orElse(System.getProperty("tenon.launcher", "tenon"));
    }

    private static String textOf(Path file) throws IOException {
        try (InputStream stream = Files.exists(file) ? Inputs.open(file) : InputStream.nullInputStream()) {
            return Inputs.text(stream, file.toString(), MAX_MEGABYTES);
        }
    }

    private static String diffOf(ToolResult result) throws IOException {
        if (result instanceof ToolResult.Success success) {
            return ((ToolData.FileChanges) success.data()).diff();
        }
        throw new IOException(((ToolResult.Failure) result).message());
    }
}
