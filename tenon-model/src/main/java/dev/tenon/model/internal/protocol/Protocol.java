package dev.tenon.model.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** How one kind of server is spoken to. */
public enum Protocol {
    CHAT(ChatRequest::of, ChatReply::new),
    RESPONSES(ResponsesRequest::of, ResponsesReply::new),
    ANTHROPIC(AnthropicRequest::of, AnthropicReply::new),
    GEMINI(GeminiRequest::of, GeminiReply::new);

    @SuppressWarnings("ImmutableEnumChecker") // A method reference has no state.
    final BiFunction<RequestTarget, Model.Request, ObjectNode> writer;

    @SuppressWarnings("ImmutableEnumChecker")
    final Function<ReplyBuilder, Events> reader;

    /** Reads the events of one answer into a draft. An answer that was not streamed is one event. */
    interface Events {
        void read(JsonNode event) throws ModelException;

        /** Adds what is only known when no more events come. */
        default void close() {}
    }

    Protocol(BiFunction<RequestTarget, Model.Request, ObjectNode> writer, Function<ReplyBuilder, Events> reader) {
        this.writer = writer;
        this.reader = reader;
    }

    /** Returns what follows the base URL, which is the one that the vendor's own SDK takes. */
    public String route(String baseUrl, String model) {
        boolean versioned = baseUrl.matches(".*/v1\\w*(?:/projects/.*)?/*(?:\\?.*)?");
        return switch (this) {
            case CHAT -> "/chat/completions";
            case RESPONSES -> "/responses";
            case ANTHROPIC -> (versioned ? "" : "/v1") + "/messages";
            case GEMINI ->
                (versioned ? "" : "/v1beta") + "/models/"
                        + URLEncoder.encode(model.replaceFirst("^models/", ""), UTF_8)
                        + ":streamGenerateContent?alt=sse";
        };
    }

    public Map<String, String> headers(String key) {
        Map<String, String> headers = new HashMap<>(
                switch (this) {
                    case CHAT, RESPONSES -> HttpEndpoint.bearer(key);
                    case ANTHROPIC -> Map.of("x-api-key", key, "anthropic-version", "2023-06-01");
                    case GEMINI -> Map.of("x-goog-api-key", key);
                });
        headers.values().removeIf(String::isEmpty);
        return headers;
    }
}
