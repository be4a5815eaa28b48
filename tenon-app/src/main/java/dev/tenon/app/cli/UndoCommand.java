package dev.tenon.app.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.launch.Interruption;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tenon undo}: the {@code undo} and {@code history} tools, for people. */
@Command(name = "undo", description = "Take back Tenon's last change to the workspace.")
final class UndoCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Parameters(
            paramLabel = "ID",
            arity = "0..1",
            description = "Another change than the last, from --list. Undoing an undo redoes it.")
    private @Nullable String id;

    @Option(names = "--turn", description = "Take back all that the agent changed for the same request.")
    private boolean turn;

    @Option(names = "--list", description = "List the latest changes and undo nothing.")
    private boolean list;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    UndoCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        ObjectNode arguments = JsonNodeFactory.instance.objectNode();
        return list
                ? tenon.print(tenon.call("history", arguments), json, success -> success.text() + "\n")
                : tenon.print(
                        Interruption.during(
                                () -> tenon.call("undo", arguments.put("id", id).put("turn", turn))),
                        json,
                        success -> success.summary() + "\n");
    }
}
