package dev.tenon.app.cli.tool;

import static java.util.Objects.requireNonNull;

import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Inputs;
import dev.tenon.app.output.BatchMerge;
import dev.tenon.app.rpc.JsonLines;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.UsageException;
import dev.tenon.apply.edits.TextEdits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code tenon apply}: merges one edit into a file, or many into texts. */
public final class ApplyCommand extends ToolCommand {

    private final Option<String> file =
            usage.operand("FILE", "The file to change. The edit comes from standard input or --edit.");
    private final Option<Path> edit =
            usage.option("--edit", "FILE", "Read the edit from a file and not from standard input.", Path::of);
    private final Option<String> instruction =
            usage.option("--instruction", "TEXT", "What the edit does, in a sentence.");
    private final Option<String> symbol =
            usage.option("--symbol", "NAME", "Put the edit at a definition, such as Cart.total.");
    private final Option<String> where =
            usage.option("--where", "PLACE", "replace (the default), before, after, or append to a class or the file.");
    private final Option<Integer> choice = usage.option(
            "--choice", "N", "Take one of the choices that the last edit to FILE offered.", Integer::valueOf);
    private final Option<String> dryRun = usage.flag("--dry-run", "Show the diff and change nothing.");
    private final Option<String> batch =
            usage.flag("--batch", "Merge each JSON line of standard input, touching no file.");

    public ApplyCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {

        if (batch.isGiven()) {
            return mergeBatch();
        }
        String name = file.value()
                .orElseThrow(() ->
                        new UsageException("name the file to change, as in: tenon apply src/cart.js --edit edit.txt"));
        Path target = workspace().resolve(name).normalize();
        boolean elsewhere = !hasNamedWorkspace()
                && console.addedFolders().isEmpty()
                && !target.startsWith(workspace())
                && target.getParent() != null;
        Path root = elsewhere ? requireNonNull(target.getParent()) : workspace();
        arguments
                .put("path", elsewhere ? target.getFileName().toString() : name)
                .put("update", choice.isGiven() && !edit.isGiven() ? null : update())
                .put("instruction", instruction.value().orElse(null))
                .put("symbol", symbol.value().orElse(null))
                .put("where", where.value().orElse(null))
                .put("choice", choice.value().orElse(null));
        return edit(
                root,
                "apply",
                dryRun.isGiven(),
                elsewhere && !dryRun.isGiven() ? " To undo it, give -C " + root + "." : "");
    }

    private int mergeBatch() throws IOException, InterruptedException {
        if (Stream.of(file, edit, instruction, symbol, where, choice).anyMatch(Option::isGiven)) {
            throw new UsageException(
                    "--batch takes everything from standard input, so no FILE, --edit, --instruction, --symbol, --where or --choice");
        }
        JsonLines.answer(console.in(), console.out(), BatchMerge::answer, BatchMerge::malformed);
        return DONE;
    }

    /** The edit's file is found from the current folder, or else from the workspace. */
    private String update() throws IOException {
        Optional<Path> source = edit.value()
                .filter(name -> !name.toString().equals("-"))
                .map(name ->
                        (Files.exists(console.folder().resolve(name)) ? console.folder() : workspace()).resolve(name));
        if (source.isEmpty() && console.typed() && console.watched()) {
            console.warn("reading the edit from the keyboard; Ctrl-D ends it.");
        }
        try (InputStream stream = source.isEmpty() ? console.in() : Inputs.open(source.get())) {
            return Inputs.text(stream, "The edit", TextEdits.MAX_LENGTH >> 20);
        }
    }
}
