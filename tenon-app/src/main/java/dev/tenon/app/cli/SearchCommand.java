package dev.tenon.app.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.tools.api.ToolResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tenon search}: the {@code search} tool, for people. */
@Command(name = "search", description = "Find code by a question or a name.")
final class SearchCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Parameters(paramLabel = "QUERY", arity = "1..*", description = "A question or a name.")
    private final List<String> words = new ArrayList<>();

    @Option(names = "--budget", paramLabel = "TOKENS", description = "About how long the answer may be (default 2000).")
    private @Nullable Integer budget;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    SearchCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        ToolResult result = tenon.call(
                "search",
                JsonNodeFactory.instance
                        .objectNode()
                        .put("query", String.join(" ", words))
                        .put("budget", budget));
        return tenon.print(result, json, success -> success.text() + "\n");
    }
}
