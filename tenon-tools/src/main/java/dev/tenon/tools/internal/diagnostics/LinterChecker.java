package dev.tenon.tools.internal.diagnostics;

import dev.tenon.tools.internal.process.Jobs;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command that prints errors as compilers do, and fails if there are any. */
record LinterChecker(List<String> command, Path root, Jobs jobs) implements ErrorChecker {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    @Override
    public String name() {
        return command.get(0);
    }

    @Override
    public List<ToolData.FileError> inspect(Workspace.Location file, String text)
            throws IOException, InterruptedException {
        // No shell reads the path, and with the dot no program takes it for an option.
        String output = jobs.failureOf(
                        command.stream()
                                .map(word -> word.replace("{file}", "./" + file.path()))
                                .toList(),
                        TIMEOUT)
                .map(said -> said.isBlank() ? name() + " fails without a word." : said)
                .orElse("");
        Pattern place = Pattern.compile("(?:^|[\\s\"])(?:" + Pattern.quote(root + "/") + ")?(?:\\./)?"
                + Pattern.quote(file.path()) + "(?:[:(]|: line |\", line )(\\d{1,9})(?:[:,]\\d+)?[):, -]*(.*)");
        List<ToolData.FileError> found = output.lines()
                .map(place::matcher)
                .filter(Matcher::find)
                .map(line -> new ToolData.FileError(
                        file.path(),
                        Integer.parseInt(line.group(1)),
                        line.group(2).isBlank() ? name() + " objects." : line.group(2)))
                .toList();
        return found.isEmpty()
                ? output.lines()
                        .filter(line -> !line.isBlank())
                        .map(line -> new ToolData.FileError(file.path(), 0, line.strip()))
                        .toList()
                : found;
    }
}
