package dev.tenon.model.openai;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.model.ModelException;
import dev.tenon.model.internal.HttpEndpoint;
import dev.tenon.model.internal.ResponseBody;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;

/** One route of an OpenAI-compatible server, and how its failures are worded. */
final class Service {
    private final ObjectMapper json = new ObjectMapper();
    private final HttpEndpoint endpoint;
    private final String model;
    private final String key;

    /** Reads the body of an answer that is no refusal. */
    interface Reading<T> {
        T read(ResponseBody body) throws IOException, InterruptedException;
    }

    Service(String baseUrl, String route, String model, String key) {
        this.model = model;
        this.key = key;
        endpoint =
                new HttpEndpoint(baseUrl, route, key.isEmpty() ? Map.of() : Map.of("Authorization", "Bearer " + key));
    }

    String model() {
        return model;
    }

    <T> T ask(JsonNode request, Reading<T> reading) throws ModelException, InterruptedException {
        try (ResponseBody body = endpoint.post(json.writeValueAsBytes(request))) {
            if (body.status() / 100 != 2) {
                throw new IOException(refusal(body.status(), body.text()));
            }
            return reading.read(body);
        } catch (JsonProcessingException e) {
            throw failure("the answer is not in OpenAI's format. Check the base URL.");
        } catch (IOException e) {
            throw failure(Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
    }

    private String refusal(int status, String body) {
        String words;
        try {
            words = ChatReply.errorOf(json.readTree(body));
        } catch (JsonProcessingException notJson) {
            words = body.strip();
        }
        String advice = switch (status) {
            case 401, 403 -> " Check the API key.";
            case 404 -> " Check the model's name, and the base URL, which usually ends in /v1.";
            case 429, 500, 502, 503, 504 -> " Try again in a while.";
            default -> "";
        };
        return "HTTP " + status + ": " + words.substring(0, Math.min(words.length(), 1000)) + advice;
    }

    /** Some servers repeat a bad key in their error. */
    private ModelException failure(String what) {
        return new ModelException(
                model + " at " + endpoint.host() + ": " + (key.length() < 4 ? what : what.replace(key, "[key]")));
    }
}
