package dev.tenon.bench.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.bench.speed.Statistics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Times {@code grep} beside ripgrep on a JDK's sources, in turns, with both giving all their lines. */
public final class GrepSpeed {
    private static final int ROUNDS = 15;
    private static final int WARM_ROUNDS = 10;
    private static final Duration INDEX_TIMEOUT = Duration.ofSeconds(8);

    private static final List<Case> TYPICAL = List.of(
            new Case("rare literal", "ConcurrentSkipListMap", true),
            new Case("common literal", "IllegalStateException", true),
            new Case("ignore case", "deadlock", false),
            new Case("alternation", "ForkJoinPool|CountDownLatch|CyclicBarrier", true),
            new Case("regex with a literal", "class \\w+ extends AbstractMap", true));
    private static final List<Case> NO_LITERAL =
            List.of(new Case("no literal", "[A-Z]{12}\\d{3}", true), new Case("only signs", "\\w+\\(\\)\\s*\\{", true));

    private record Case(String name, String pattern, boolean caseSensitive) {
        ObjectNode arguments() {
            return Caller.JSON
                    .createObjectNode()
                    .put("pattern", pattern)
                    .put("caseSensitive", caseSensitive)
                    .put("maxResults", Integer.MAX_VALUE);
        }
    }

    private GrepSpeed() {}

    /** Takes the tree, and an empty folder to be Tenon's home. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path tree = Path.of(args[0]);
        long start = System.nanoTime();
        try (Caller tenon = new Caller(tree, Path.of(args[1]))) {
            tenon.call("grep", TYPICAL.get(0).arguments());
            System.out.printf("cold first call, with the start of Java: %.0f ms%n", (System.nanoTime() - start) / 1e6);
            Thread.sleep(INDEX_TIMEOUT.toMillis());
            for (int round = 0; round < WARM_ROUNDS * TYPICAL.size(); round++) {
                tenon.call("grep", TYPICAL.get(round % TYPICAL.size()).arguments());
            }
            double product = 1;
            for (Case typical : TYPICAL) {
                product *= compare(tenon, tree, typical);
            }
            System.out.printf("geometric mean: %.1f times ripgrep%n", Math.pow(product, 1.0 / TYPICAL.size()));
            for (Case other : NO_LITERAL) {
                compare(tenon, tree, other);
            }
        }
    }

    private static double compare(Caller tenon, Path tree, Case search) throws IOException, InterruptedException {
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        long lines = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            Process rg = new ProcessBuilder("rg", "-n", search.caseSensitive() ? "-s" : "-i", search.pattern(), ".")
                    .directory(tree.toFile())
                    .start();
            byte[] output = rg.getInputStream().readAllBytes();
            rg.waitFor();
            theirs.add((System.nanoTime() - start) / 1e6);
            Caller.Answer answer = tenon.call("grep", search.arguments());
            ours.add(answer.millis());
            lines = new String(output, UTF_8).lines().count();
            if (lines != answer.data().path("matches").size()) {
                throw new IllegalStateException("Tenon and ripgrep differ on " + search.pattern());
            }
        }
        double ratio = Statistics.median(theirs) / Statistics.median(ours);
        System.out.printf(
                "%s: %d lines, Tenon %.1f ms, ripgrep %.1f ms, %.1f times%n",
                search.name(), lines, Statistics.median(ours), Statistics.median(theirs), ratio);
        return ratio;
    }
}
