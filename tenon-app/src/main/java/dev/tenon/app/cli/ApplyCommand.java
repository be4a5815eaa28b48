package dev.tenon.app.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.launch.Inputs;
import dev.tenon.app.launch.UsageException;
import dev.tenon.app.rpc.JsonLines;
import dev.tenon.app.wire.BatchMerge;
import dev.tenon.apply.internal.Engine;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.box.Toolbox;
import dev.tenon.tools.internal.edit.Editor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tenon apply}: merges one edit into a file, or many into texts. */
@Command(name = "apply", description = "Merge an edit into a file and show the diff.")
final class ApplyCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The file to change.")
    private @Nullable String file;

    @Option(
            names = "--edit",
            paramLabel = "FILE",
            description = "Read the edit from a file and not from standard input.")
    private @Nullable Path edit;

    @Option(names = "--instruction", paramLabel = "TEXT", description = "What the edit does, in a sentence.")
    private @Nullable String instruction;

    @Option(names = "--dry-run", description = "Show the diff and change nothing.")
    private boolean dryRun;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Option(names = "--batch", description = "Merge each JSON line of standard input, touching no file.")
    private boolean batch;

    ApplyCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (batch) {
            if (file != null || edit != null || instruction != null) {
                throw new UsageException(
                        "--batch takes everything from standard input, so no FILE, --edit or --instruction");
            }
            JsonLines.answer(tenon.console.in(), tenon.console.out(), BatchMerge::answer, BatchMerge::malformed);
            return TenonCommand.DONE;
        }
        if (file == null) {
            throw new UsageException("name the file to change, as in: tenon apply src/cart.js --edit edit.txt");
        }
        Path target = tenon.workspace().resolve(file).normalize();
        boolean elsewhere =
                !tenon.hasNamedWorkspace() && !target.startsWith(tenon.workspace()) && target.getParent() != null;
        Path root = elsewhere ? requireNonNull(target.getParent()) : tenon.workspace();
        ObjectNode arguments = JsonNodeFactory.instance
                .objectNode()
                .put("path", elsewhere ? target.getFileName().toString() : file)
                .put("update", update())
                .put("instruction", instruction);
        ToolResult result = tenon.call(
                tenon.console.setup(root).caller(dryRun ? Toolbox.Caller.DRY_RUN : Toolbox.Caller.SCRIPT),
                "apply",
                arguments);
        int code = tenon.print(result, json, success -> ((Editor.Changed) success.data()).diff());
        if (!json && result instanceof ToolResult.Success success) {
            tenon.console
                    .err()
                    .println(success.summary() + (elsewhere && !dryRun ? " To undo it, give -C " + root + "." : ""));
        }
        return code;
    }

    /** The edit's file is found from the current folder, or else from the workspace. */
    private String update() throws IOException {
        Path named = edit == null ? null : tenon.console.folder().resolve(edit);
        Path source =
                named == null || Files.exists(named) ? named : tenon.workspace().resolve(requireNonNull(edit));
        try (InputStream stream = source == null ? tenon.console.in() : Files.newInputStream(source)) {
            return Inputs.text(stream, "The edit", Engine.LARGEST_TEXT >> 20);
        }
    }
}
