package dev.tenon.app.cli.tool;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.IndexProgress;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.launch.UserCall;
import dev.tenon.app.output.ResultEnvelope;
import dev.tenon.app.usage.Option;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.toolbox.Toolbox;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/** A command that runs one tool on behalf of a person. */
abstract class ToolCommand extends Command {
    final Option<String> json = usage.flag("--json", "Print the result as JSON.");
    final ObjectNode arguments = JsonNodeFactory.instance.objectNode();

    ToolCommand(Console console) {
        super(console);
    }

    final Toolbox open(ToolboxSetup setup) throws IOException {
        return setup.attended().onIndexing(new IndexProgress(console.err())).open();
    }

    final ToolResult call(Toolbox toolbox, String tool) throws IOException, InterruptedException {
        return Interruption.during(() -> UserCall.run(toolbox, tool, arguments));
    }

    final ToolResult call(ToolboxSetup setup, String tool) throws IOException, InterruptedException {
        try (Toolbox toolbox = open(setup)) {
            return call(toolbox, tool);
        }
    }

    final ToolResult call(String tool) throws IOException, InterruptedException {
        return call(console.setup(workspace()), tool);
    }

    /** Runs an editing tool. The diff goes to standard output, and the summary with a remark to standard error. */
    final int edit(Path root, String tool, boolean dryRun, String remark) throws IOException, InterruptedException {
        ToolResult result;
        try (Toolbox toolbox = open(console.setup(root))) {
            result = dryRun
                    ? Interruption.during(
                            () -> UserCall.prepare(toolbox, tool, arguments).preview())
                    : call(toolbox, tool);
        }
        int code = print(result, success -> ((ToolData.FileChanges) success.data()).diff());
        if (!json.isGiven() && result instanceof ToolResult.Success success) {
            console.err().println(success.summary() + remark);
        }
        return code;
    }

    /** Prints a result as its envelope, or else as the given text, and returns the exit code. */
    final int print(ToolResult result, Function<ToolResult.Success, String> text) {
        if (json.isGiven()) {
            console.out().println(ResultEnvelope.of(result));
        } else if (result instanceof ToolResult.Success success) {
            console.out().print(text.apply(success));
        } else if (result instanceof ToolResult.Failure failure) {
            console.warn(forPeople(failure.message()));
        }
        return result instanceof ToolResult.Success ? DONE : FAILED;
    }

    /** A tool's advice is worded for a model, which has arguments and no flags. */
    private static String forPeople(String message) {
        return message.replace("set literal.", "give -F.")
                .replace(
                        "To take one of these, send only path and choice.",
                        "To take one of these, run it again with --choice N and no edit.")
                .replace("Name one as symbol, or give its file as path.", "Name one in full, or add its file.")
                .replace("edit them with apply_many", "edit them")
                .replace("the history lists them.", "'tenon undo --list' lists them.")
                .replace("Do not try another way around it.", "It is in the settings.");
    }
}
