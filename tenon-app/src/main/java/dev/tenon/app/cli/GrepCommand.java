package dev.tenon.app.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.look.GrepTool;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tenon grep}: the {@code grep} tool, for people. */
@Command(name = "grep", description = "Find the lines that match a regular expression.")
final class GrepCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Parameters(index = "0", paramLabel = "PATTERN", description = "In RE2 syntax.")
    private String pattern = "";

    @Parameters(index = "1", paramLabel = "PATH", arity = "0..1", description = "A file or folder to search.")
    private @Nullable String path;

    @Option(
            names = {"-i", "--ignore-case"},
            description = "Ignore case.")
    private boolean ignoreCase;

    @Option(
            names = {"-F", "--literal"},
            description = "Find the pattern as it is.")
    private boolean literal;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    GrepCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        ObjectNode arguments = JsonNodeFactory.instance
                .objectNode()
                .put("pattern", pattern)
                .put("path", path)
                .put("caseSensitive", !ignoreCase)
                .put("literal", literal)
                .put("maxResults", Integer.MAX_VALUE);
        return tenon.print(tenon.call("grep", arguments), json, this::lines);
    }

    private String lines(ToolResult.Success result) {
        List<GrepTool.Match> matches = ((GrepTool.Matches) result.data()).matches();
        if (matches.isEmpty() || result.truncated()) {
            tenon.console.err().println(result.summary());
        }
        return matches.stream()
                .map(match -> match.path() + ":" + match.line() + ":" + match.text() + "\n")
                .collect(joining());
    }
}
