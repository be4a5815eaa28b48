package dev.tenon.app.cli.tool;

import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Option;
import java.io.IOException;

/** {@code tenon references}: the {@code references} tool, for people. */
public final class ReferencesCommand extends ToolCommand {
    private final Option<String> symbol =
            usage.operand("SYMBOL", "A name, such as total or Cart.total.").required();
    private final Option<String> path = usage.operand("PATH", "The file or folder that defines it.");

    public ReferencesCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {
        arguments
                .put("symbol", symbol.get())
                .put("path", path.value().orElse(null))
                .put("maxResults", Integer.MAX_VALUE);
        return print(call("references"), success -> success.text() + "\n");
    }
}
