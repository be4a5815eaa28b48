package dev.tenon.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.model.catalog.EmbeddingsClient;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EmbeddingsClientTest {
    @Test
    void vectorsAreMatchedToTheirTextsByIndexAndNoneMayBeMissing() throws Exception {
        try (ScriptedServer server = new ScriptedServer()) {
            server.responds(200, "{\"data\":[{\"index\":1,\"embedding\":[0,2]},{\"index\":0,\"embedding\":[1,0]}]}");
            server.responds(200, "{\"data\":[{\"index\":0,\"embedding\":[1,0]}]}");
            EmbeddingsClient client = new EmbeddingsClient("small", server.url(), "", Map.of());

            assertThat(client.embed(List.of("a", "b"))).containsExactly(new float[] {1, 0}, new float[] {0, 2});
            assertThat(server.requests().get(0).get("input")).hasToString("[\"a\",\"b\"]");
            assertThatThrownBy(() -> client.embed(List.of("a", "b"))).hasMessageContaining("a vector for each text");
        }
    }
}
