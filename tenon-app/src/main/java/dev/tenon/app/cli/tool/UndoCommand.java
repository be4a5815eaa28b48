package dev.tenon.app.cli.tool;

import dev.tenon.app.launch.Console;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.app.usage.Option;
import java.io.IOException;

/** {@code tenon undo}: the {@code undo} and {@code history} tools, for people. */
public final class UndoCommand extends ToolCommand {

    private final Option<String> id =
            usage.operand("ID", "Another change than the last, from --list. Undoing an undo redoes it.");
    private final Option<String> turn =
            usage.flag("--turn", "Take back all that the agent changed for the same request.");
    private final Option<String> list = usage.flag("--list", "List the latest changes and undo nothing.");

    private final Option<String> dryRun =
            usage.flag("--dry-run", "List the files that it would change, and undo nothing.");

    public UndoCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {

        if (list.isGiven()) {
            return print(call("history"), success -> success.text() + "\n");
        }
        arguments.put("id", id.value().orElse(null)).put("turn", turn.isGiven()).put("dryRun", dryRun.isGiven());
        // The list of files comes before the summary, and a diff after it.
        return print(
                call("undo"),
                success -> ControlCharacters.escape(success.text()
                                        .substring(0, Math.max(0, success.text().indexOf(success.summary())))
                                + success.summary())
                        + "\n");
    }
}
