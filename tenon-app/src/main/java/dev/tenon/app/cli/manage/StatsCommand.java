package dev.tenon.app.cli.manage;

import dev.tenon.agent.conversations.Conversations;
import dev.tenon.agent.metrics.ConversationMetrics;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.report.StatsReport;
import dev.tenon.app.usage.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** {@code tenon stats}: the metrics of Tenon's conversations, or of another agent's. */
public final class StatsCommand extends Command {

    private final Option<String> names = usage.operand(
                    "ID|FILE",
                    "A conversation; or a log of Claude Code or Codex, an OpenAI transcript, or a folder of those. By default all conversations, or those of -C.")
            .repeated();
    private final Option<String> json = usage.flag("--json", "Print the metrics as JSON.");
    private final Option<Path> html = usage.option("--html", "FILE", "Write them as a page with charts.", Path::of);

    public StatsCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException {
        List<ConversationMetrics> named = new ArrayList<>();
        for (String name : names.all()) {
            Path path = console.folder().resolve(name);
            named.addAll(
                    Files.exists(path) || name.contains("/") || name.contains(".")
                            ? inFiles(path)
                            : List.of(ConversationMetrics.of(console.sessions().find(name))));
        }
        StatsReport report = !names.isGiven()
                ? StatsReport.of(hasNamedWorkspace() ? console.conversationsIn(workspace()) : console.conversations())
                : new StatsReport(named);
        if (html.isGiven()) {
            console.err()
                    .println("Wrote " + Files.writeString(console.folder().resolve(html.get()), report.html()) + ".");
        }
        if (json.isGiven() || !html.isGiven()) {
            console.out().println(json.isGiven() ? report.json() : report.text());
        }
        return DONE;
    }

    private List<ConversationMetrics> inFiles(Path path) throws IOException {
        List<ConversationMetrics> found = new ArrayList<>();
        try (Stream<Path> all = Files.isDirectory(path)
                ? Files.walk(path)
                        .filter(file ->
                                Files.isRegularFile(file) && file.toString().matches("(?s).*\\.jsonl?"))
                : Stream.of(path)) {
            for (Path file : all.sorted(Comparator.comparingLong(
                                    (Path each) -> each.toFile().lastModified())
                            .reversed())
                    .toList()) {
                found.add(ConversationMetrics.of(
                        file.toFile().getName(), Conversations.readAnyLog(file, console::warn).stream(), 0));
            }
        }
        if (found.stream().allMatch(conversation -> conversation.isEmpty())) {
            throw new IOException(
                    path + " has no conversation of Tenon, Claude Code or Codex, and no messages in OpenAI's format.");
        }
        return found;
    }
}
