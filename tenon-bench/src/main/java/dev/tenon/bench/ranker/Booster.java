package dev.tenon.bench.ranker;

import dev.tenon.apply.internal.rank.Trees;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gradient boosting of the arcs' scores, with one ensemble for each kind of arc. */
final class Booster {
    /**
     * The size of an ensemble.
     *
     * @param every it gains a tree in one of so many rounds
     */
    record Shape(FeatureList features, int leaves, int every) {}

    /** Most arcs soon have no chance, and scoring them would take most of the time. */
    private static final int PRUNED_EVERY = 15;

    private Booster() {}

    static List<Trees> train(List<Example> all, List<Shape> shapes, int rounds, double rate, PrintStream log) {
        List<TreeGrower> growers = IntStream.range(0, shapes.size())
                .mapToObj(kind -> new TreeGrower(
                        kind, shapes.get(kind).features(), shapes.get(kind).leaves()))
                .toList();
        int[] featureCounts = shapes.stream()
                .mapToInt(shape -> shape.features().names().size())
                .toArray();
        List<Example> examples = all;
        for (int round = 0; round < rounds; round++) {
            if (round > 0 && round % PRUNED_EVERY == 0) {
                examples = examples.parallelStream()
                        .map(example -> example.pruned(featureCounts))
                        .toList();
            }
            List<Example> active = examples;
            double[] losses = examples.parallelStream()
                    .mapToDouble(Example::differentiate)
                    .toArray();
            if (round % PRUNED_EVERY == 0 || round == rounds - 1) {
                log.printf(
                        Locale.ROOT,
                        "round %d: %d arcs, loss %.4f%n",
                        round,
                        examples.stream()
                                .mapToLong(example -> example.kinds.length)
                                .sum(),
                        Arrays.stream(losses).average().orElse(0));
            }
            int now = round;
            List<Optional<Trees>> grown = IntStream.range(0, shapes.size())
                    .parallel()
                    .mapToObj(kind -> now % shapes.get(kind).every() == 0
                            ? Optional.of(growers.get(kind).grow(active, rate))
                            : Optional.<Trees>empty())
                    .toList();
            examples.parallelStream().forEach(example -> update(example, grown));
        }
        growers.forEach(grower -> log.println("gain by feature: " + grower.importance()));
        return growers.stream().map(TreeGrower::trees).toList();
    }

    private static void update(Example example, List<Optional<Trees>> grown) {
        for (int arc = 0; arc < example.kinds.length; arc++) {
            Optional<Trees> tree = grown.get(example.kinds[arc]);
            if (tree.isPresent()) {
                example.scores[arc] += (float) tree.get().score(example.bins, example.offsets[arc]);
            }
        }
    }
}
