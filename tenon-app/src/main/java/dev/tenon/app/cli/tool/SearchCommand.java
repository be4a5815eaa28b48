package dev.tenon.app.cli.tool;

import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Option;
import java.io.IOException;

/** {@code tenon search}: the {@code search} tool, for people. */
public final class SearchCommand extends ToolCommand {

    private final Option<String> words =
            usage.operand("QUERY", "A question or a name.").required().repeated();
    private final Option<Integer> budget =
            usage.option("--budget", "TOKENS", "About how long the answer may be (default 2000).", Integer::valueOf);

    public SearchCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {

        arguments
                .put("query", String.join(" ", words.all()))
                .put("budget", budget.value().orElse(null));
        return print(call("search"), success -> success.text() + "\n");
    }
}
