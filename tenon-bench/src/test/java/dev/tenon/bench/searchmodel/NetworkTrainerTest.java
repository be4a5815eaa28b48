package dev.tenon.bench.searchmodel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.model.OrderFeature;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NetworkTrainerTest {
    /** The right row has exactly one of two features, which no weighted sum can tell. */
    private static FeatureTable<OrderFeature> rows() {
        FeatureTable<OrderFeature> table = new FeatureTable<>(OrderFeature.class, 4);
        for (int row = 0; row < 4; row++) {
            table.set(OrderFeature.PHRASE, row, row % 2);
            table.set(OrderFeature.QUOTED, row, row < 2 ? 100 : 150);
        }
        return table;
    }

    @Test
    void learnsWhatOnlyHiddenUnitsCanTellWhateverTheScaleOfTheFeatures() {
        List<ListExample> examples = Stream.of(1, 2)
                .flatMap(right ->
                        ListExample.of(
                                rows(), List.of(new ListExample.Target(List.of(right), 1)), row -> 1, new Random(0))
                                .stream())
                .toList();

        float[] scores = NetworkTrainer.train(examples, new NetworkTrainer.Settings(8, 600, 0.001))
                .logProbabilities(rows());

        assertThat(Math.min(Math.exp(scores[1]), Math.exp(scores[2]))).isGreaterThan(0.45);
    }
}
