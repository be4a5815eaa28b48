package dev.tenon.app.cli.tool;

import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Option;
import java.io.IOException;

/** {@code tenon undo}: the {@code undo} and {@code history} tools, for people. */
public final class UndoCommand extends ToolCommand {

    private final Option<String> id =
            usage.operand("ID", "Another change than the last, from --list. Undoing an undo redoes it.");
    private final Option<String> turn =
            usage.flag("--turn", "Take back all that the agent changed for the same request.");
    private final Option<String> list = usage.flag("--list", "List the latest changes and undo nothing.");

    public UndoCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {

        if (list.isGiven()) {
            return print(call("history"), success -> success.text() + "\n");
        }
        arguments.put("id", id.value().orElse(null)).put("turn", turn.isGiven());
        return print(call("undo"), success -> success.summary() + "\n");
    }
}
