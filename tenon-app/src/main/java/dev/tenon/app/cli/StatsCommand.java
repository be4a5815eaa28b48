package dev.tenon.app.cli;

import dev.tenon.agent.internal.metrics.Measured;
import dev.tenon.agent.internal.transcript.Transcripts;
import dev.tenon.app.launch.Console;
import dev.tenon.app.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tenon stats}: the metrics of Tenon's conversations, or of another agent's. */
@Command(name = "stats", description = "Show where the tokens of tasks went.")
final class StatsCommand implements Callable<Integer> {
    private final TenonCommand tenon;
    private final Console console;

    @Parameters(
            paramLabel = "ID|FILE",
            description =
                    "A conversation; or a log of Claude Code or Codex, an OpenAI transcript, or a folder of those. By default all conversations, or those of -C.")
    private final List<String> names = new ArrayList<>();

    @Option(names = "--json", description = "Print the metrics as JSON.")
    private boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Write them as a page with charts.")
    private @Nullable Path html;

    StatsCommand(TenonCommand tenon) {
        this.tenon = tenon;
        console = tenon.console;
    }

    @Override
    public Integer call() throws IOException {
        List<Measured> named = new ArrayList<>();
        for (String name : names) {
            Path path = console.folder().resolve(name);
            named.addAll(
                    Files.exists(path) || name.contains("/") || name.contains(".")
                            ? inFiles(path)
                            : List.of(Measured.of(console.sessions().find(name))));
        }
        Report report = names.isEmpty()
                ? Report.of(
                        tenon.hasNamedWorkspace()
                                ? console.conversationsIn(tenon.workspace())
                                : console.conversations())
                : new Report(named);
        if (html != null) {
            console.err().println("Wrote " + Files.writeString(console.folder().resolve(html), report.html()) + ".");
        }
        if (json || html == null) {
            console.out().println(json ? report.json() : report.text());
        }
        return TenonCommand.DONE;
    }

    private List<Measured> inFiles(Path path) throws IOException {
        List<Measured> found = new ArrayList<>();
        try (Stream<Path> all = Files.isDirectory(path)
                ? Files.walk(path)
                        .filter(file ->
                                Files.isRegularFile(file) && file.toString().matches("(?s).*\\.jsonl?"))
                : Stream.of(path)) {
            for (Path file : all.sorted(Comparator.comparingLong(
                                    (Path each) -> each.toFile().lastModified())
                            .reversed())
                    .toList()) {
                found.add(Measured.of(file.toFile().getName(), Transcripts.read(file, console::warn).stream(), 0));
            }
        }
        if (found.stream().allMatch(conversation -> conversation.tasks().isEmpty())) {
            throw new IOException(
                    path + " has no conversation of Tenon, Claude Code or Codex, and no messages in OpenAI's format.");
        }
        return found;
    }
}
