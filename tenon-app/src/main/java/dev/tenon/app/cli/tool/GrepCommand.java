package dev.tenon.app.cli.tool;

import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Option;
import dev.tenon.search.engine.FileSearch;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** {@code tenon grep}: the {@code grep} tool, for people. */
public final class GrepCommand extends ToolCommand {
    private final Option<String> pattern = usage.operand("PATTERN", "A regular expression, in ripgrep's syntax.")
            .required();
    private final Option<String> paths =
            usage.operand("PATH", "The files and folders to search.").repeated();
    private final Option<String> ignoreCase = usage.flag("-i --ignore-case", "Ignore case.");
    private final Option<String> literal = usage.flag("-F --literal", "Find the pattern as it is.");
    private final Option<String> word = usage.flag("-w --word", "Find only whole words.");
    private final Option<String> filesOnly = usage.flag("-l --files-only", "Print only the names of files.");
    private final Option<String> count = usage.flag("-c --count", "Print how many lines match in each file.");
    private final Option<String> quiet = usage.flag("-q --quiet", "Print nothing, and exit with 1 if nothing matches.");
    private final Option<String> glob = usage.option("-g --glob", "GLOB", "Search only files like '*.py'.");
    private final Option<String> exclude =
            usage.option("--exclude", "GLOB", "Leave out files and folders like 'docs/**'; can be repeated.");
    private final Option<Integer> after =
            usage.option("-A --after-context", "N", "Print N lines after each match.", GrepCommand::lines);
    private final Option<Integer> before =
            usage.option("-B --before-context", "N", "Print N lines before each match.", GrepCommand::lines);
    private final Option<Integer> context =
            usage.option("--context", "N", "Print N lines before and after each match.", GrepCommand::lines);

    private boolean found;

    public GrepCommand(Console console) {
        super(console);
        usage.flag("-r -n", "Taken out of habit: folders are searched and lines numbered anyway.");
    }

    @Override
    public int run() throws IOException, InterruptedException {
        boolean showsLines = !filesOnly.isGiven() && !count.isGiven() && !quiet.isGiven();
        int above = showsLines ? before.value().or(context::value).orElse(0) : 0;
        int below = showsLines ? after.value().or(context::value).orElse(0) : 0;
        FileSearch.GrepQuery query =
                new FileSearch.GrepQuery(pattern.get(), literal.isGiven(), !ignoreCase.isGiven(), 0);
        FileSearch.GrepQuery wanted = word.isGiven() ? query.forWholeWords() : query;
        arguments
                .put("pattern", wanted.pattern())
                .put("filePattern", glob.value().orElse(null))
                .put("caseSensitive", wanted.caseSensitive())
                .put("literal", wanted.literal())
                .put("filesOnly", filesOnly.isGiven() || quiet.isGiven())
                .put("contextLines", Math.max(above, below))
                .put("maxResults", quiet.isGiven() ? 1 : Integer.MAX_VALUE);
        exclude.all().forEach(each -> arguments.withArray("exclude").add(each));
        boolean coloured = console.watched()
                && console.variable("NO_COLOR").isEmpty()
                && !console.variable("TERM").orElse("dumb").equals("dumb");
        GrepPrinter printer = new GrepPrinter(
                above, below, coloured ? Optional.of(() -> query.highlighter(word.isGiven())) : Optional.empty());
        int code = DONE;
        try (Toolbox toolbox = open(console.setup(workspace()))) {
            for (String path : paths.isGiven() ? paths.all() : List.of(".")) {
                arguments.put("path", path);
                ToolResult result = call(toolbox, "grep");
                found |= result instanceof ToolResult.Success success
                        && !matchesOf(success).isEmpty();
                code = Math.max(
                        code,
                        quiet.isGiven() && result instanceof ToolResult.Success
                                ? DONE
                                : print(result, success -> text(success, printer)));
            }
        }
        return quiet.isGiven() ? (found ? DONE : FAILED) : code;
    }

    private String text(ToolResult.Success result, GrepPrinter printer) {
        List<ToolData.Match> matches = matchesOf(result);
        if ((matches.isEmpty() && paths.all().size() <= 1) || result.truncated()) {
            console.err().println(result.summary());
        }
        return filesOnly.isGiven()
                ? printer.files(matches)
                : count.isGiven() ? printer.counts(matches) : printer.lines(matches);
    }

    private static List<ToolData.Match> matchesOf(ToolResult.Success result) {
        return ((ToolData.Matches) result.data()).matches();
    }

    private static int lines(String text) {
        int lines = Integer.parseInt(text);
        if (lines < 0 || lines > ToolData.Match.MAX_CONTEXT) {
            throw new IllegalArgumentException("give a number from 0 to " + ToolData.Match.MAX_CONTEXT);
        }
        return lines;
    }
}
