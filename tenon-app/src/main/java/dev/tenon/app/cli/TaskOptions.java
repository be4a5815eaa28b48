package dev.tenon.app.cli;

import static java.util.stream.Collectors.joining;

import dev.tenon.agent.internal.loop.AnswerSchema;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Inputs;
import dev.tenon.app.launch.UsageException;
import dev.tenon.model.Image;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The words and options that make up a task. */
final class TaskOptions {
    private static final int LARGEST_MB = 4;
    private static final Pattern TIME = Pattern.compile("([1-9]\\d{0,6})([smh]?)");

    @Parameters(
            paramLabel = "TASK",
            description = "What to do. Standard input is added to it, or is the task; '-' waits for it.")
    private final List<String> words = new ArrayList<>();

    @Option(names = "--image", paramLabel = "FILE", description = "Show the model a picture.")
    private final List<Path> images = new ArrayList<>();

    @Option(
            names = "--schema",
            paramLabel = "FILE",
            description = "Print a final answer that is valid under this JSON schema.")
    private @Nullable Path schema;

    @Option(
            names = "--max-steps",
            paramLabel = "N",
            description = "Stop after this many requests to the model (default 100).")
    private int maxSteps = Limits.USUAL.steps();

    @Option(names = "--max-cost", paramLabel = "DOLLARS", description = "Stop once the task has cost this much.")
    private @Nullable Double maxCost;

    @Option(names = "--max-time", paramLabel = "TIME", description = "Stop after this long, as in 90s, 10m or 2h.")
    private @Nullable String maxTime;

    /** Returns the task, which may be empty if a conversation goes on. */
    Task read(Console console, boolean goesOn) throws IOException, InterruptedException {
        if (maxSteps < 1 || (maxCost != null && !(maxCost > 0))) {
            throw new UsageException(
                    maxSteps < 1 ? "--max-steps must be at least 1" : "--max-cost must be more than 0");
        }
        Limits limits = new Limits(
                maxSteps,
                Optional.ofNullable(maxCost),
                Optional.ofNullable(maxTime).map(TaskOptions::duration));
        List<Image> pictures = new ArrayList<>();
        for (Path image : images) {
            pictures.add(Inputs.image(console.folder().resolve(image)));
        }
        Optional<String> shape = schema == null
                ? Optional.empty()
                : Optional.of(schemaIn(console.folder().resolve(schema)));
        String said = words.stream()
                .filter(word -> !word.equals("-"))
                .collect(joining(" "))
                .strip();
        String piped = piped(console, words.contains("-") || (said.isEmpty() && !goesOn));
        String text = said.isEmpty() || piped.isEmpty() ? said + piped : said + "\n\n<stdin>\n" + piped + "\n</stdin>";
        if (text.isEmpty() && (!goesOn || !pictures.isEmpty())) {
            throw new UsageException("the task is empty. Say what to do, as in: tenon run \"Fix the failing test\"");
        }
        return new Task(text, pictures, limits, shape);
    }

    private String piped(Console console, boolean awaited) throws IOException, InterruptedException {
        if (console.typed() && !words.contains("-")) {
            return "";
        }
        Optional<InputStream> input = awaited ? Optional.of(console.in()) : Inputs.ifItBegins(console.in());
        if (input.isEmpty()) {
            console.warn("going on without standard input, which is silent. Add '-' to wait for it.");
            return "";
        }
        return Inputs.text(input.get(), "Standard input", LARGEST_MB).stripTrailing();
    }

    private static String schemaIn(Path file) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            return new AnswerSchema(Inputs.text(stream, "The schema", 1)).toString();
        } catch (IllegalArgumentException e) {
            throw new UsageException(file + ": " + e.getMessage());
        }
    }

    private static Duration duration(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            throw new UsageException("'" + text + "' is not a time; write 90s, 10m or 2h");
        }
        return Duration.parse("PT" + time.group(1) + (time.group(2).isEmpty() ? "s" : time.group(2)));
    }
}
