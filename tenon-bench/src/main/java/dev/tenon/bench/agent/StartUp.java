package dev.tenon.bench.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.bench.speed.Statistics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Times the start of Tenon's commands against {@code java -version}, in turns, so that both meet the same machine. */
public final class StartUp {
    private static final int ROUNDS = 21;
    private static final String HELLO =
            "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{\"protocolVersion\":\"2025-06-18\"}}\n";

    private StartUp() {}

    /** Takes a new folder to work in. The memory is measured by GNU time. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createDirectory(Path.of(args[0])).toAbsolutePath();
        AtomicInteger firstRequest = new AtomicInteger();
        try (Loopback model = new Loopback(exchange -> {
            firstRequest.set(new String(exchange.getRequestBody().readAllBytes(), UTF_8).length());
            Loopback.reply(exchange);
        })) {
            Map<String, List<String>> commands = new LinkedHashMap<>();
            String java = Optional.ofNullable(System.getenv("JAVA_HOME"))
                    .map(home -> home + "/bin/java")
                    .orElse("java");
            String work = folder.resolve("work").toString();
            commands.put("java", List.of(java, "-version"));
            commands.put(
                    "run",
                    List.of(
                            "bin/tenon",
                            "run",
                            "Hello",
                            "-C",
                            work,
                            "--model",
                            "openai/scripted",
                            "--base-url",
                            model.url()));
            commands.put(
                    "apply", List.of("bin/tenon", "apply", "cart.js", "-C", work, "--edit", "examples/cart/edit.txt"));
            commands.put("mcp", List.of("bin/tenon", "mcp", "-C", work));
            Map<String, List<Double>> times = new LinkedHashMap<>();
            for (int round = 0; round < ROUNDS; round++) {
                for (Map.Entry<String, List<String>> command : commands.entrySet()) {
                    times.computeIfAbsent(command.getKey(), name -> new ArrayList<>())
                            .add(millis(model.tenon(folder).command(command.getValue()), folder));
                }
            }
            double empty = Statistics.median(times.getOrDefault("java", List.of()));
            times.forEach((name, all) -> System.out.printf(
                    "%-6s %4.0f ms  %.1f times%n", name, Statistics.median(all), Statistics.median(all) / empty));
            ProcessBuilder measured = model.tenon(folder)
                    .command(new ArrayList<>(commands.getOrDefault("run", List.of())))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD);
            measured.command().addAll(0, List.of("time", "-f", "run takes at most %M KB"));
            measured.start().waitFor();
            System.out.println("Its request has " + firstRequest + " characters.");
        }
    }

    /** A server is timed to its first answer, and any other command to its end. */
    private static double millis(ProcessBuilder builder, Path folder) throws IOException, InterruptedException {
        Files.copy(
                Path.of("examples/cart/cart.js"), folder.resolve("work/cart.js"), StandardCopyOption.REPLACE_EXISTING);
        boolean serves = builder.command().contains("mcp");
        long start = System.nanoTime();
        Process process = builder.redirectInput(ProcessBuilder.Redirect.PIPE)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        long answered = start;
        try (OutputStream in = process.getOutputStream()) {
            if (serves) {
                in.write(HELLO.getBytes(UTF_8));
                in.flush();
                process.inputReader(UTF_8).readLine();
                answered = System.nanoTime();
            }
        }
        if (process.waitFor() != 0) {
            throw new IOException(builder.command() + " failed.");
        }
        return ((serves ? answered : System.nanoTime()) - start) / 1e6;
    }
}
