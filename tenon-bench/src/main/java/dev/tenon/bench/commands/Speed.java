package dev.tenon.bench.commands;

import dev.tenon.bench.http.MergeLoad;
import dev.tenon.bench.search.GrepSpeed;
import dev.tenon.bench.search.SearchSpeed;
import dev.tenon.bench.speed.Launcher;
import dev.tenon.bench.speed.MergeBenchmark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints all ratios of speed in one run: of commands in a tree and in ten copies of it, and then of the warm engines. */
public record Speed(Path folder) {
    private static final int COPIES = 10;
    private static final String NAME = "BeanPropertyWriter";

    /** Takes jackson-databind's tree, a new folder to work in and, for the engines, a JDK's sources. It needs rg, codex and GNU time. */
    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        Speed speed = new Speed(Files.createDirectory(Path.of(args[1])).toAbsolutePath());
        // The very first start builds Tenon, or fills its cache.
        Contest.millisOf(speed.tenon(speed.folder, "--version"));
        for (int copies : List.of(1, COPIES)) {
            Path tree = Files.createDirectory(speed.folder.resolve("tree-" + copies));
            for (int copy = 0; copy < copies; copy++) {
                Contest.millisOf(new ProcessBuilder(
                        "cp", "-r", args[0], tree.resolve("copy-" + copy).toString()));
            }
            System.out.println(copies == 1 ? "The tree" : copies + " copies of it");
            speed.timeCommands(tree);
            new AgentStart(speed, speed.folder).run(tree);
        }
        if (args.length > 2) {
            GrepSpeed.main(new String[] {args[2], speed.folder.resolve("grep").toString()});
            for (String tree : List.of(args[2], args[0])) {
                SearchSpeed.main(new String[] {
                    tree, Files.createTempDirectory(speed.folder, "search").toString()
                });
            }
            timeMerges();
            MergeLoad.main(new String[0]);
        }
    }

    static ProcessBuilder java() {
        return new ProcessBuilder(
                Optional.ofNullable(System.getenv("JAVA_HOME"))
                        .map(home -> home + "/bin/java")
                        .orElse("java"),
                "-version");
    }

    ProcessBuilder tenon(Path tree, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(Launcher.path()).directory(tree.toFile());
        builder.command().addAll(List.of(arguments));
        builder.environment().put("TENON_HOME", folder.resolve("home").toString());
        return builder;
    }

    private void timeCommands(Path tree) throws IOException, InterruptedException {
        Path edit = Path.of("examples/cart/edit.txt").toAbsolutePath();
        Contest.Preparation restore = () -> Files.copy(
                edit.resolveSibling("cart.js"), tree.resolve("cart.js"), StandardCopyOption.REPLACE_EXISTING);
        try {
            for (String daemon : List.of("off", "on")) {
                Contest contest = new Contest()
                        .add("java -version", java())
                        .add("rg", new ProcessBuilder("rg", "-n", NAME, ".").directory(tree.toFile()));
                for (List<String> command : List.of(
                        List.of("grep", NAME),
                        List.of("search", "how are unknown properties handled"),
                        List.of("apply", "cart.js", "--edit", edit.toString()))) {
                    ProcessBuilder tenon = tenon(tree, command.toArray(String[]::new));
                    tenon.environment().put("TENON_DAEMON", daemon);
                    contest.add(
                            "tenon " + command.get(0) + ", daemon " + daemon,
                            tenon,
                            command.contains("apply") ? restore : () -> {});
                }
                contest.run();
            }
        } finally {
            Contest.millisOf(tenon(tree, "daemon", "stop"));
        }
    }

    private static void timeMerges() throws RunnerException {
        Map<String, Double> millis = new HashMap<>();
        new Runner(new OptionsBuilder()
                        .include(MergeBenchmark.class.getName())
                        .param("lines", "500")
                        .param("shape", "varied")
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()
                .forEach(result -> millis.put(
                        result.getPrimaryResult().getLabel(),
                        result.getPrimaryResult().getScore()));
        double parse = millis.getOrDefault("parse", Double.NaN);
        double merge = millis.getOrDefault("merge", Double.NaN);
        System.out.printf(
                Locale.ROOT,
                "a parse of 500 lines takes %.1f ms; a merge with its errors %.2f parses, and %.2f for a file that was just edited%n",
                parse,
                merge / parse,
                (millis.getOrDefault("mergeTwice", Double.NaN) - merge) / parse);
    }
}
