package dev.tenon.bench.ranker;

import dev.tenon.apply.internal.lattice.BestPaths;
import dev.tenon.apply.internal.rank.Features;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One edit as the trainer sees it: a graph of arcs with features, of which some lie on a path to the right text. The
 * arrays have an entry for each arc, in the order of the arcs' starts.
 */
final class Example {
    private static final double NEGLIGIBLE = 1e-6;

    private int nodes;
    final int[] from;
    final int[] to;

    /** Which of the ensembles scores the arc. */
    final byte[] kinds;

    /** Where the arc's features start in {@link #bins}. */
    final int[] offsets;

    final boolean[] right;
    final float[] scores;
    final float[] gradients;
    final float[] hessians;
    byte[] bins = new byte[0];

    private int size;
    private int filled;

    Example(int nodes, int arcs) {
        this.nodes = nodes;
        from = new int[arcs];
        to = new int[arcs];
        kinds = new byte[arcs];
        offsets = new int[arcs];
        right = new boolean[arcs];
        scores = new float[arcs];
        gradients = new float[arcs];
        hessians = new float[arcs];
    }

    void add(int start, int end, int kind, Features features, boolean isRight, double score) {
        add(start, end, kind, Arrays.copyOf(features.bins(), features.size()), isRight, score);
    }

    private void add(int start, int end, int kind, byte[] features, boolean isRight, double score) {
        from[size] = start;
        to[size] = end;
        kinds[size] = (byte) kind;
        offsets[size] = filled;
        right[size] = isRight;
        scores[size++] = (float) score;
        if (filled + features.length > bins.length) {
            bins = Arrays.copyOf(bins, 2 * filled + features.length);
        }
        System.arraycopy(features, 0, bins, filled, features.length);
        filled += features.length;
        if (size == from.length) {
            bins = Arrays.copyOf(bins, filled);
        }
    }

    /** Finds the gradients of a conditional random field's loss, and returns that: minus the log of the right text's probability. */
    double differentiate() {
        double[] expected = new double[size];
        double[] wanted = new double[size];
        double loss = marginals(false, expected) - marginals(true, wanted);
        for (int arc = 0; arc < size; arc++) {
            gradients[arc] = (float) (expected[arc] - wanted[arc]);
            // The exact curvature can be negative, and is near 0 where the model is sure and wrong.
            double spread = expected[arc] * (1 - expected[arc]) - wanted[arc] * (1 - wanted[arc]);
            hessians[arc] = (float) Math.max(spread, Math.abs(gradients[arc]) / 2);
        }
        return loss;
    }

    /** Returns this example without the arcs that are wrong and, by their scores so far, out of the question. */
    Example pruned(int[] featureCounts) {
        double[] probabilities = new double[size];
        marginals(false, probabilities);
        int[] kept = IntStream.range(0, size)
                .filter(arc -> right[arc] || probabilities[arc] > NEGLIGIBLE)
                .toArray();
        Example smaller = new Example(nodes, kept.length);
        for (int arc : kept) {
            smaller.add(
                    from[arc],
                    to[arc],
                    kinds[arc],
                    Arrays.copyOfRange(bins, offsets[arc], offsets[arc] + featureCounts[kinds[arc]]),
                    right[arc],
                    scores[arc]);
        }
        return smaller.renumbered();
    }

    /** Leaves out the nodes that have no arc. */
    private Example renumbered() {
        int[] used = IntStream.concat(Arrays.stream(from), Arrays.stream(to))
                .distinct()
                .sorted()
                .toArray();
        Arrays.setAll(from, arc -> Arrays.binarySearch(used, from[arc]));
        Arrays.setAll(to, arc -> Arrays.binarySearch(used, to[arc]));
        nodes = used.length;
        return this;
    }

    /** Finds each arc's probability among all paths or the right ones, and returns the log of their total odds. */
    private double marginals(boolean onlyRight, double[] into) {
        double[] forward = new double[nodes];
        double[] backward = new double[nodes];
        Arrays.fill(forward, 1, nodes, Double.NEGATIVE_INFINITY);
        Arrays.fill(backward, 0, nodes - 1, Double.NEGATIVE_INFINITY);
        for (int arc = 0, back = size - 1; arc < size; arc++, back--) {
            if (right[arc] || !onlyRight) {
                forward[to[arc]] = BestPaths.logSum(forward[to[arc]], forward[from[arc]] + scores[arc]);
            }
            if (right[back] || !onlyRight) {
                backward[from[back]] = BestPaths.logSum(backward[from[back]], backward[to[back]] + scores[back]);
            }
        }
        for (int arc = 0; arc < size; arc++) {
            double log = forward[from[arc]] + scores[arc] + backward[to[arc]] - backward[0];
            into[arc] = (right[arc] || !onlyRight) && log > -20 ? Math.min(1, Math.exp(log)) : 0;
        }
        return backward[0];
    }
}
