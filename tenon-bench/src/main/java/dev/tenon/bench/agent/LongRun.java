package dev.tenon.bench.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs 2,000 steps of reads, edits, searches and commands through {@code bin/tenon}, and shows how time and memory develop. */
public final class LongRun {
    private static final int STEPS = 2000;
    private static final int BLOCK = 400;
    private static final int FILES = 20;
    private static final Pattern LIVE_BYTES = Pattern.compile("Total +\\d+ +(\\d+)");

    private final List<Double> millis = new ArrayList<>();
    private final CompletableFuture<Process> tenon = new CompletableFuture<>();
    private long answered;
    private long largest;
    private int step;

    private LongRun() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tenon-long-run");
        LongRun run = new LongRun();
        try (Loopback server = new Loopback(run::answer)) {
            ProcessBuilder tenon = server.tenon(folder, "Keep going.")
                    .redirectOutput(folder.resolve("events").toFile());
            for (int file = 0; file < FILES; file++) {
                Files.writeString(
                        folder.resolve("work/f" + file + ".py"),
                        IntStream.range(0, 150)
                                .mapToObj(line -> "value_" + line + " = compute(" + line + ", 'old')\n")
                                .collect(joining()));
            }
            System.out.println("| Steps | Mean ms a step | Live heap, MB | Largest request, KB |");
            run.tenon.complete(tenon.start());
            System.out.println("Exit code " + run.tenon.join().waitFor() + "; the log and the events are in " + folder);
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        largest = Math.max(largest, exchange.getRequestBody().readAllBytes().length);
        if (step > 0) {
            millis.add((System.nanoTime() - answered) / 1e6);
        }
        if (step > 0 && step % BLOCK == 0) {
            System.out.printf(
                    Locale.ROOT,
                    "| %d to %d | %.1f | %.1f | %d |%n",
                    step - BLOCK + 1,
                    step,
                    millis.stream().mapToDouble(time -> time).average().orElse(0),
                    liveBytes() / 1e6,
                    largest >> 10);
            millis.clear();
            largest = 0;
        }
        int round = step / 4;
        String path = "'path':'f" + round % FILES + ".py'";
        String call = switch (step % 4) {
            case 0 -> "read {" + path + "}";
            case 1 ->
                "edit {" + path + ",'oldText':'value_" + round / FILES + " =','newText':'changed_" + round + " ='}";
            case 2 -> "grep {'pattern':'changed_" + round + "'}";
            default -> "exec {'command':'seq " + round + " " + (round + 200) + "'}";
        };
        answered = System.nanoTime();
        Loopback.reply(exchange, step++ < STEPS ? new String[] {call} : new String[0]);
    }

    /** The histogram is of what is left after a full collection. */
    private long liveBytes() throws IOException {
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        String.valueOf(tenon.join().pid()),
                        "GC.class_histogram")
                .start();
        return LIVE_BYTES
                .matcher(new String(jcmd.getInputStream().readAllBytes(), UTF_8))
                .results()
                .mapToLong(total -> Long.parseLong(total.group(1)))
                .sum();
    }
}
