package dev.tenon.model.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.model.ModelException;
import dev.tenon.model.internal.http.KeyCredentials;
import dev.tenon.model.internal.http.ProviderClient;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A model behind an OpenAI-compatible {@code /embeddings} endpoint. */
public final class EmbeddingsClient {
    private final ObjectMapper json = new ObjectMapper();
    private final ProviderClient service;
    private final String model;

    /**
     * Names the model; nothing is sent yet. The key may be empty.
     *
     * @throws IllegalArgumentException if the key, the address or the environment's proxy is malformed
     */
    public EmbeddingsClient(String model, String baseUrl, String key, Map<String, String> environment) {
        this.model = model;
        service = new ProviderClient(
                new HttpEndpoint(baseUrl, "/embeddings", Map.of(), environment, ProviderClient.DEFAULT_SILENCE),
                model,
                new KeyCredentials(key, HttpEndpoint::bearer));
    }

    /** Returns a vector for each text. */
    public List<float[]> embed(List<String> texts) throws ModelException, InterruptedException {
        ObjectNode request = json.createObjectNode().put("model", model).put("encoding_format", "float");
        texts.forEach(request.putArray("input")::add);
        return service.ask(request, body -> {
            float[][] vectors = new float[texts.size()][];
            JsonNode data = json.readTree(body.text()).path("data");
            for (int at = 0; at < data.size(); at++) {
                int index = data.path(at).path("index").asInt(at);
                if (index >= 0
                        && index < vectors.length
                        && data.path(at).path("embedding").isArray()) {
                    vectors[index] = json.treeToValue(data.path(at).get("embedding"), float[].class);
                }
            }
            if (Arrays.stream(vectors).anyMatch(Objects::isNull)) {
                throw new ModelException(ModelException.Kind.OTHER, "the answer does not have a vector for each text.");
            }
            return List.of(vectors);
        });
    }
}
