package dev.tenon.app.cli;

import static java.util.stream.Collectors.joining;

import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Inputs;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Image;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words and options that make up a task. */
final class TaskOptions {
    private static final int MAX_MEGABYTES = 4;
    private static final Pattern TIME = Pattern.compile("([1-9]\\d{0,6})([smh]?)");

    private final Option<String> words;
    private final Option<Path> images;
    private final Option<Path> schema;
    private final Option<Integer> maxSteps;
    private final Option<Double> maxCost;
    private final Option<Duration> maxTime;

    TaskOptions(Options usage) {
        words = usage.operand("TASK", "What to do. Standard input is added to it, or is the task; '-' waits for it.")
                .repeated();
        images = usage.option("--image", "FILE", "Show the model a picture.", Path::of);
        schema = usage.option(
                "--schema", "FILE", "Print a final answer that is valid under this JSON schema.", Path::of);
        maxSteps = usage.option(
                "--max-steps", "N", "Stop after this many requests to the model (default 100).", Integer::valueOf);
        maxCost = usage.option("--max-cost", "DOLLARS", "Stop once the task has cost this much.", Double::valueOf);
        maxTime = usage.option(
                "--max-time", "TIME", "Stop after this long, as in 90s, 10m or 2h.", TaskOptions::duration);
    }

    /** Returns the task, which may be empty if a conversation goes on. */
    Task read(Console console, boolean goesOn) throws IOException, InterruptedException {
        int steps = maxSteps.value().orElse(Limits.USUAL.steps());
        if (steps < 1 || !(maxCost.value().orElse(1.0) > 0)) {
            throw new UsageException(steps < 1 ? "--max-steps must be at least 1" : "--max-cost must be more than 0");
        }
        Limits limits = new Limits(steps, maxCost.value(), maxTime.value());
        List<Image> pictures = new ArrayList<>();
        for (Path image : images.all()) {
            pictures.add(Inputs.image(console.folder().resolve(image)));
        }
        Optional<String> shape = !schema.isGiven()
                ? Optional.empty()
                : Optional.of(schemaIn(console.folder().resolve(schema.get())));
        String said = words.all().stream()
                .filter(word -> !word.equals("-"))
                .collect(joining(" "))
                .strip();
        String piped = piped(console, words.all().contains("-") || (said.isEmpty() && !goesOn));
        String text = said.isEmpty() || piped.isEmpty() ? said + piped : said + "\n\n<stdin>\n" + piped + "\n</stdin>";
        if (text.isEmpty() && (!goesOn || !pictures.isEmpty())) {
            throw new UsageException("the task is empty. Say what to do, as in: tenon run \"Fix the failing test\"");
        }
        return new Task(text, pictures, limits, shape);
    }

    private String piped(Console console, boolean awaited) throws IOException, InterruptedException {
        if (console.typed() && !words.all().contains("-")) {
            return "";
        }
        Optional<InputStream> input = awaited ? Optional.of(console.in()) : Inputs.ifItBegins(console.in());
        if (input.isEmpty()) {
            console.warn("going on without standard input, which is silent. Add '-' to wait for it.");
            return "";
        }
        return Inputs.text(input.get(), "Standard input", MAX_MEGABYTES).stripTrailing();
    }

    private static String schemaIn(Path file) throws IOException {
        try (InputStream stream = Inputs.open(file)) {
            return new Task("")
                    .withSchema(Inputs.text(stream, "The schema", 1))
                    .schema()
                    .orElseThrow();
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
