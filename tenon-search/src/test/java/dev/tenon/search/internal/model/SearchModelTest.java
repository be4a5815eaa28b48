package dev.tenon.search.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class SearchModelTest {
    @Test
    void theShippedModelWasTrainedOnTheseFeatures() throws IOException {
        assertThat(SearchModel.fromBytes(SearchModel.shipped().toBytes()).featureHash())
                .as("run TrainSearch again")
                .isEqualTo(SearchModel.currentFeatureHash());
    }
}
