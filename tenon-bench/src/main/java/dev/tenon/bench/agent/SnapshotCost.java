package dev.tenon.bench.agent;

import dev.tenon.base.files.Folders;
import dev.tenon.bench.speed.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** Times what journaling a command's changes costs in a large tree, against the same run in an empty folder. */
public final class SnapshotCost {
    private static final int FILES = 50_000;
    private static final int ROUNDS = 5;
    private static final int COMMANDS = 40;

    /** The milliseconds from Tenon's start to its first request, and those of the first and of a warm command. */
    private record Times(double firstRequest, double firstCommand, double command) {}

    private SnapshotCost() {}

    /** Takes a new folder to work in. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createDirectory(Path.of(args[0])).toAbsolutePath();
        for (int at = 0; at < FILES; at++) {
            Path parent = Files.createDirectories(folder.resolve("large/work/m" + at / 1000 + "/p" + at / 20));
            Files.writeString(parent.resolve("f" + at + ".js"), ("export const n = " + at + ";\n").repeat(100));
        }
        Map<String, List<Times>> runs = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (String tree : List.of("empty", "large")) {
                // Without this, only the first round would have a first snapshot to take.
                Folders.delete(folder.resolve(tree).resolve("home/snapshots"));
                runs.computeIfAbsent(tree, name -> new ArrayList<>()).add(run(folder.resolve(tree)));
            }
        }
        runs.forEach((tree, all) -> System.out.printf(
                "%-6s first request %.0f ms, first command %.0f ms, warm command %.1f ms%n",
                tree,
                Statistics.median(all.stream().map(Times::firstRequest).toList()),
                Statistics.median(all.stream().map(Times::firstCommand).toList()),
                Statistics.median(all.stream().map(Times::command).toList())));
    }

    private static Times run(Path folder) throws IOException, InterruptedException {
        List<Double> gaps = new CopyOnWriteArrayList<>();
        AtomicLong last = new AtomicLong();
        try (Loopback model = new Loopback(exchange -> {
            exchange.getRequestBody().readAllBytes();
            long now = System.nanoTime();
            gaps.add((now - last.getAndSet(now)) / 1e6);
            if (gaps.size() > COMMANDS) {
                Loopback.reply(exchange);
            } else {
                Loopback.reply(exchange, "exec {'command': 'test -d . && echo " + gaps.size() + "'}");
            }
        })) {
            ProcessBuilder tenon = model.tenon(folder, "Go").redirectOutput(ProcessBuilder.Redirect.DISCARD);
            last.set(System.nanoTime());
            if (tenon.start().waitFor() != 0) {
                throw new IOException("Tenon failed.");
            }
        }
        return new Times(gaps.get(0), gaps.get(1), Statistics.median(gaps.subList(COMMANDS / 2, gaps.size())));
    }
}
