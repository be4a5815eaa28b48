package dev.tenon.bench.speed;

import java.util.List;

/** Sums up measurements. */
public final class Statistics {
    private Statistics() {}

    public static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
