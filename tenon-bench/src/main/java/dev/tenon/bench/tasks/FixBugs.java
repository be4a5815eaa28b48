package dev.tenon.bench.tasks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.bench.agent.Loopback;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * {@code FixBugs CLONES RUNS tenon|pi TASK} runs one task through the {@link Relay}, in the folder {@code RUNS/AGENT-TASK}.
 * {@code FixBugs RUNS} sums up the runs in a folder.
 */
public final class FixBugs {
    private static final ObjectMapper JSON = new ObjectMapper();

    record Outcome(
            String agent,
            String task,
            String use,
            boolean solved,
            int steps,
            int firstRequest,
            int toolResults,
            int output,
            long cost) {}

    private FixBugs() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length == 1) {
            report(Path.of(args[0]));
            return;
        }
        BugTask task = BugTask.all().stream()
                .filter(each -> args.length == 4 && each.id().equals(args[3]))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("usage: FixBugs CLONES RUNS tenon|pi TASK, or FixBugs RUNS"));
        Path folder = Files.createDirectory(
                        Files.createDirectories(Path.of(args[1])).resolve(args[2] + "-" + task.id()))
                .toAbsolutePath();
        Path workspace = Files.createDirectory(folder.resolve("work"));
        Path requests = Files.createDirectory(folder.resolve("relay"));
        task.checkOut(Path.of(args[0]), workspace);
        Relay relay = new Relay(requests);
        try (Loopback server = new Loopback(relay)) {
            ProcessBuilder agent = agent(
                            args[2], server.url(), Files.createDirectory(folder.resolve("home")), task.report())
                    .directory(workspace.toFile());
            agent.redirectInput(new File("/dev/null"))
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("agent.txt").toFile())
                    .start()
                    .waitFor();
        } finally {
            Files.createFile(requests.resolve("end"));
        }
        JSON.writeValue(
                folder.resolve("outcome.json").toFile(),
                new Outcome(
                        args[2],
                        task.id(),
                        task.use(),
                        task.isSolved(Path.of(args[0]), workspace),
                        relay.inputs.size(),
                        relay.inputs.get(0),
                        relay.toolResults,
                        relay.output,
                        Math.round(relay.cost())));
    }

    /** Each agent has its default prompt and tools, a home of its own, and may do anything. */
    private static ProcessBuilder agent(String name, String url, Path home, String report) throws IOException {
        String tenon = Path.of(System.getProperty("tenon", "bin/tenon"))
                .toAbsolutePath()
                .toString();
        ProcessBuilder builder = name.equals("pi")
                ? new ProcessBuilder("pi", "--print", "--no-session", "--model", "relay/relay", report)
                : new ProcessBuilder(
                        tenon, "run", "--mode", "full", "--model", "openai/relay", "--base-url", url, "--", report);
        builder.environment().keySet().removeIf(variable -> variable.endsWith("_API_KEY"));
        builder.environment()
                .putAll(Map.of(
                        "TENON_HOME",
                        home.toString(),
                        "PI_CODING_AGENT_DIR",
                        home.toString(),
                        "PI_OFFLINE",
                        "1",
                        "PI_TELEMETRY",
                        "0"));
        ObjectNode models = JSON.createObjectNode();
        models.putObject("providers")
                .putObject("relay")
                .put("baseUrl", url)
                .put("api", "openai-completions")
                .put("apiKey", "none")
                .putArray("models")
                .addObject()
                .put("id", "relay");
        Files.writeString(home.resolve("models.json"), models.toString());
        return builder;
    }

    private static void report(Path runs) throws IOException {
        Map<String, List<Outcome>> groups = new TreeMap<>();
        try (Stream<Path> files = Files.find(runs, 3, (file, attributes) -> file.endsWith("outcome.json"))) {
            for (Path file : files.sorted().toList()) {
                Outcome outcome = JSON.readValue(file.toFile(), Outcome.class);
                System.err.println(outcome);
                groups.computeIfAbsent(outcome.use() + " " + outcome.agent(), key -> new ArrayList<>())
                        .add(outcome);
            }
        }
        groups.forEach((name, all) -> System.out.printf(
                "%-13s solved %d of %d, %d steps, first request %d, tool results %d, output %d, cost %d%n",
                name,
                all.stream().filter(Outcome::solved).count(),
                all.size(),
                all.stream().mapToInt(Outcome::steps).sum(),
                all.stream().mapToInt(Outcome::firstRequest).sum() / all.size(),
                all.stream().mapToInt(Outcome::toolResults).sum(),
                all.stream().mapToInt(Outcome::output).sum(),
                all.stream().mapToLong(Outcome::cost).sum()));
    }
}
