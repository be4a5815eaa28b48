package dev.tenon.bench.searchmodel;

import dev.tenon.search.internal.model.FeatureTable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Rows among which a network is to choose, and the choices that are right. */
final class ListExample {
    /** By feature and row. */
    final float[][] columns;

    /** The logarithm of how many rows each one stands for, since most wrong rows of a long list are left out. */
    final float[] offsets;

    /** Each target has rows of which any is right. */
    final int[][] targets;

    final float[] weights;

    /** Rows of which any is right, and how much it counts to find one. */
    record Target(List<Integer> rows, double weight) {}

    private ListExample(FeatureTable<?> table, float[] offsets, int[][] targets, float[] weights) {
        columns = IntStream.range(0, table.width())
                .mapToObj(place -> Arrays.copyOf(table.columnAt(place), table.rows()))
                .toArray(float[][]::new);
        this.offsets = offsets;
        this.targets = targets;
        this.weights = weights;
    }

    /** Keeps the right rows, and each other one with its probability. There is no example if no row is right. */
    static Optional<ListExample> of(FeatureTable<?> table, List<Target> all, IntToDoubleFunction kept, Random random) {
        List<Target> found =
                all.stream().filter(target -> !target.rows().isEmpty()).toList();
        BitSet right = new BitSet();
        found.forEach(target -> target.rows().forEach(right::set));
        int[] rows = IntStream.range(0, table.rows())
                .filter(row -> right.get(row) || random.nextDouble() < kept.applyAsDouble(row))
                .toArray();
        float[] offsets = new float[rows.length];
        for (int at = 0; at < rows.length; at++) {
            offsets[at] = right.get(rows[at]) ? 0 : (float) -Math.log(Math.min(1, kept.applyAsDouble(rows[at])));
        }
        float[] weights = new float[found.size()];
        IntStream.range(0, weights.length)
                .forEach(at -> weights[at] = (float) found.get(at).weight());
        int[][] targets = found.stream()
                .map(target -> target.rows().stream()
                        .distinct()
                        .mapToInt(row -> Arrays.binarySearch(rows, row))
                        .toArray())
                .toArray(int[][]::new);
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(new ListExample(table.select(rows), offsets, targets, weights));
    }

    int rows() {
        return offsets.length;
    }
}
