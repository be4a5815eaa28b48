package dev.tenon.app.cli.tool;

import static java.util.stream.Collectors.joining;

import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Option;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.look.GrepTool;
import java.io.IOException;
import java.util.List;

/** {@code tenon grep}: the {@code grep} tool, for people. */
public final class GrepCommand extends ToolCommand {

    private final Option<String> pattern = usage.operand("PATTERN", "A regular expression, in ripgrep's syntax.")
            .required();
    private final Option<String> path = usage.operand("PATH", "A file or folder to search.");
    private final Option<String> ignoreCase = usage.flag("-i --ignore-case", "Ignore case.");
    private final Option<String> literal = usage.flag("-F --literal", "Find the pattern as it is.");

    public GrepCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {

        arguments
                .put("pattern", pattern.get())
                .put("path", path.value().orElse(null))
                .put("caseSensitive", !ignoreCase.isGiven())
                .put("literal", literal.isGiven())
                .put("maxResults", Integer.MAX_VALUE);
        return print(call("grep"), this::lines);
    }

    private String lines(ToolResult.Success result) {
        List<GrepTool.Match> matches = ((GrepTool.Matches) result.data()).matches();
        if (matches.isEmpty() || result.truncated()) {
            console.err().println(result.summary());
        }
        return matches.stream()
                .map(match -> match.path() + ":" + match.line() + ":" + match.text() + "\n")
                .collect(joining());
    }
}
