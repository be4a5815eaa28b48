package dev.tenon.app.cli.tool;

import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Option;
import java.io.IOException;

/** {@code tenon rename}: the {@code rename} tool, for people. */
public final class RenameCommand extends ToolCommand {
    private final Option<String> symbol =
            usage.operand("SYMBOL", "A name, such as total or Cart.total.").required();
    private final Option<String> name =
            usage.operand("NEW_NAME", "What it is to be called.").required();
    private final Option<String> path = usage.operand("PATH", "The file or folder that defines it.");
    private final Option<String> dryRun = usage.flag("--dry-run", "Show the diff and change nothing.");

    public RenameCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {
        arguments
                .put("symbol", symbol.get())
                .put("newName", name.get())
                .put("path", path.value().orElse(null));
        return edit(workspace(), "rename", dryRun.isGiven(), "");
    }
}
