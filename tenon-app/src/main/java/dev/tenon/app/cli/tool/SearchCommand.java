package dev.tenon.app.cli.tool;

import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Inputs;
import dev.tenon.app.usage.Option;
import java.io.IOException;
import java.util.List;

/** {@code tenon search}: the {@code search} tool, for people. */
public final class SearchCommand extends ToolCommand {

    private final Option<String> words = usage.operand(
                    "QUERY", "A question, a name or an error message; '-' reads it from standard input.")
            .required()
            .repeated();
    private final Option<Integer> budget =
            usage.option("--budget", "TOKENS", "About how long the answer may be (default 2000).", Integer::valueOf);

    private final Option<String> paths =
            usage.option("--path", "PATH", "Search only a file, a folder or a glob; can be repeated.");

    public SearchCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {

        paths.all().forEach(path -> arguments.withArray("paths").add(path));
        String query = words.all().equals(List.of("-"))
                ? Inputs.text(console.in(), "The query", 1)
                : String.join(" ", words.all());
        arguments.put("query", query).put("budget", budget.value().orElse(null));
        return print(call("search"), success -> success.text() + "\n");
    }
}
