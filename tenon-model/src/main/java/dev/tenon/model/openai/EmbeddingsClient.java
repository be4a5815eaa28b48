package dev.tenon.model.openai;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.ModelException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A model behind an OpenAI-compatible {@code /embeddings} endpoint. */
public final class EmbeddingsClient {
    private final ObjectMapper json = new ObjectMapper();
    private final Service service;

    /** Takes what {@link ChatCompletions} does. */
    public EmbeddingsClient(String baseUrl, String model, String key) {
        service = new Service(baseUrl, "/embeddings", model, key);
    }

    /** Returns a vector for each text. */
    public List<float[]> embed(List<String> texts) throws ModelException, InterruptedException {
        ObjectNode request =
                json.createObjectNode().put("model", service.model()).put("encoding_format", "float");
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
                throw new IOException("the answer does not have a vector for each text.");
            }
            return List.of(vectors);
        });
    }
}
