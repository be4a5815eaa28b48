package dev.tenon.model.openai;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.internal.HttpEndpoint;
import dev.tenon.model.internal.ResponseBody;
import dev.tenon.model.internal.ServerEvents;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** A model behind an OpenAI-compatible {@code /chat/completions} endpoint. */
public final class ChatCompletions implements Model {
    private final ObjectMapper json = new ObjectMapper();
    private final HttpEndpoint endpoint;
    private final String model;
    private final String key;

    /**
     * Names a model.
     *
     * @param baseUrl as OpenAI's own clients take it, usually ending in {@code /v1}
     * @param key empty for a server that needs none
     * @throws IllegalArgumentException if the address or the key is malformed
     */
    public ChatCompletions(String baseUrl, String model, String key) {
        this.model = model;
        this.key = key;
        endpoint = new HttpEndpoint(
                baseUrl, "/chat/completions", key.isEmpty() ? Map.of() : Map.of("Authorization", "Bearer " + key));
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        try (ResponseBody body = endpoint.post(json.writeValueAsBytes(ChatRequest.of(model, request, json)))) {
            if (body.status() / 100 != 2) {
                throw new IOException(refusal(body.status(), body.text()));
            }
            ChatReply reply = new ChatReply(listener);
            if (body.isJson()) {
                reply.read(json.readTree(body.text()));
                return reply.finish(true);
            }
            ServerEvents events = new ServerEvents(body);
            for (Optional<String> data = events.next(); data.isPresent(); data = events.next()) {
                if (data.get().equals("[DONE]")) {
                    return reply.finish(true);
                }
                reply.read(json.readTree(data.get()));
            }
            return reply.finish(false);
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
