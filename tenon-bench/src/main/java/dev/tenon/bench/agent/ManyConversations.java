package dev.tenon.bench.agent;

import static java.util.stream.Collectors.joining;

import dev.tenon.agent.internal.storage.ConversationStore;
import dev.tenon.agent.internal.storage.FileConversationLog;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.ToolCall;
import dev.tenon.model.catalog.ApiKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Times {@code tenon stats} over 1,000 stored conversations. */
public final class ManyConversations {
    private static final int CONVERSATIONS = 1000;
    private static final int RUNS = 5;

    private ManyConversations() {}

    /** Takes the steps of each conversation, and a folder for them that does not exist yet. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path home = Files.createDirectory(Path.of(args[1]));
        ConversationStore sessions = new ConversationStore(home, new ApiKeys(Map.of()));
        Random random = new Random(1);
        long bytes = 0;
        for (int made = 0; made < CONVERSATIONS; made++) {
            try (FileConversationLog log = sessions.create(home)) {
                fill(log, Integer.parseInt(args[0]), random);
                bytes += Files.size(log.stored().path());
            }
        }
        double[] seconds = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            ProcessBuilder stats = new ProcessBuilder("bin/tenon", "stats", "--json")
                    .redirectOutput(home.resolve("stats.json").toFile());
            stats.environment().put("TENON_HOME", home.toString());
            long start = System.nanoTime();
            stats.start().waitFor();
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "%s tasks in %d MB: a median of %.2f s%n",
                Loopback.JSON.readTree(home.resolve("stats.json").toFile()).get("tasks"),
                bytes >> 20,
                seconds[RUNS / 2]);
    }

    private static void fill(FileConversationLog log, int steps, Random random) throws IOException {
        log.append(new LogEntry.UserMessage("Fix the failing test", List.of(), "turn"));
        for (int step = 0; step < steps; step++) {
            String tool = List.of("search", "read", "apply", "exec").get(step % 4);
            String path = "src/File" + random.nextInt(5) + ".java";
            String arguments = Loopback.JSON
                    .createObjectNode()
                    .put("path", path)
                    .put("update", tool.equals("apply") ? code(10, random) : null)
                    .toString();
            log.append(LogEntry.AssistantMessage.of(
                    "Next I will " + tool + ".", List.of(new ToolCall("c" + step, tool, arguments))));
            log.append(new LogEntry.CallEnded(
                    "c" + step,
                    random.nextInt(12) == 0 ? "NOT_FOUND" : "",
                    code(tool.equals("read") ? 100 : 20, random),
                    List.of(),
                    List.of(path)));
        }
        log.append(LogEntry.AssistantMessage.of("Done.", List.of()));
        log.append(new LogEntry.TaskEnded("done"));
    }

    private static String code(int lines, Random random) {
        return IntStream.rangeClosed(1, lines)
                .mapToObj(line -> line + "\t    total += price(\"item\", " + random.nextInt(1000) + ");")
                .collect(joining("\n"));
    }
}
