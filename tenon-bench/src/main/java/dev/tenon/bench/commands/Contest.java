package dev.tenon.bench.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.bench.speed.Statistics;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs some commands in turns, so that all meet the same machine, and prints their times as multiples of the first one's. */
final class Contest {
    private static final int ROUNDS = 21;

    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** Puts things in order before a run, off the clock. */
    interface Preparation {
        void run() throws IOException;
    }

    private record Entry(ProcessBuilder command, Preparation preparation, List<Double> millis) {}

    Contest add(String name, ProcessBuilder command) {
        return add(name, command, () -> {});
    }

    Contest add(String name, ProcessBuilder command, Preparation preparation) {
        entries.put(name, new Entry(command, preparation, new ArrayList<>()));
        return this;
    }

    void run() throws IOException, InterruptedException {
        for (int round = 0; round < ROUNDS; round++) {
            for (Entry entry : entries.values()) {
                entry.preparation().run();
                entry.millis().add(millisOf(entry.command()));
            }
        }
        double unit = Statistics.median(entries.values().iterator().next().millis());
        entries.forEach((name, entry) -> System.out.printf(
                Locale.ROOT,
                "  %-28s %7.1f ms %6.2f times   (the first run: %.0f ms)%n",
                name,
                Statistics.median(entry.millis()),
                Statistics.median(entry.millis()) / unit,
                entry.millis().get(0)));
    }

    static double millisOf(ProcessBuilder command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = command.redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .start();
        byte[] output = process.getInputStream().readAllBytes();
        if (process.waitFor() != 0) {
            throw new IOException(command.command() + " failed: " + new String(output, UTF_8));
        }
        return (System.nanoTime() - start) / 1e6;
    }
}
