package dev.tenon.model.openai;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.internal.ResponseBody;
import dev.tenon.model.internal.ServerEvents;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** A model behind an OpenAI-compatible {@code /chat/completions} endpoint. */
public final class ChatCompletions implements Model {
    private final ObjectMapper json = new ObjectMapper();
    private final Service service;

    /**
     * Names a model.
     *
     * @param baseUrl as OpenAI's own clients take it, usually ending in {@code /v1}
     * @param key empty for a server that needs none
     * @throws IllegalArgumentException if the address or the key is malformed
     */
    public ChatCompletions(String baseUrl, String model, String key) {
        service = new Service(baseUrl, "/chat/completions", model, key);
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        return service.ask(ChatRequest.of(service.model(), request, json), body -> read(body, new ChatReply(listener)));
    }

    private Reply read(ResponseBody body, ChatReply reply) throws IOException, InterruptedException {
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
    }
}
