package dev.tenon.app.cli.tool;

import static java.util.stream.Collectors.joining;

import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Option;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.List;

/** {@code tenon grep}: the {@code grep} tool, for people. */
public final class GrepCommand extends ToolCommand {
    private final Option<String> pattern = usage.operand("PATTERN", "A regular expression, in ripgrep's syntax.")
            .required();
    private final Option<String> paths =
            usage.operand("PATH", "The files and folders to search.").repeated();
    private final Option<String> ignoreCase = usage.flag("-i --ignore-case", "Ignore case.");
    private final Option<String> literal = usage.flag("-F --literal", "Find the pattern as it is.");
    private final Option<String> filesOnly = usage.flag("-l --files-only", "Print only the names of files.");
    private final Option<String> glob = usage.option("-g --glob", "GLOB", "Search only files like '*.py'.");

    public GrepCommand(Console console) {
        super(console);
        usage.flag("-r -n", "Taken out of habit: folders are searched and lines numbered anyway.");
    }

    @Override
    public int run() throws IOException, InterruptedException {
        arguments
                .put("pattern", pattern.get())
                .put("filePattern", glob.value().orElse(null))
                .put("caseSensitive", !ignoreCase.isGiven())
                .put("literal", literal.isGiven())
                .put("filesOnly", filesOnly.isGiven())
                .put("maxResults", Integer.MAX_VALUE);
        int code = DONE;
        try (Toolbox toolbox = open(console.setup(workspace()))) {
            for (String path : paths.isGiven() ? paths.all() : List.of(".")) {
                arguments.put("path", path);
                code = Math.max(code, print(call(toolbox, "grep"), this::lines));
            }
        }
        return code;
    }

    private String lines(ToolResult.Success result) {
        List<ToolData.Match> matches = ((ToolData.Matches) result.data()).matches();
        if ((matches.isEmpty() && paths.all().size() <= 1) || result.truncated()) {
            console.err().println(result.summary());
        }
        return matches.stream()
                .map(match ->
                        match.path() + (filesOnly.isGiven() ? "" : ":" + match.line() + ":" + match.text()) + "\n")
                .collect(joining());
    }
}
