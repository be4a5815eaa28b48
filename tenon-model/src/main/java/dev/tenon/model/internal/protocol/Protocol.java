package dev.tenon.model.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.http.ResponseBody;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.internal.protocol.request.AnthropicRequest;
import dev.tenon.model.internal.protocol.request.ChatRequest;
import dev.tenon.model.internal.protocol.request.GeminiRequest;
import dev.tenon.model.internal.protocol.request.OllamaRequest;
import dev.tenon.model.internal.protocol.request.ResponsesRequest;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** How one kind of server is spoken to. */
public enum Protocol {
    CHAT(ChatRequest::of, ChatReply::new),
    RESPONSES(ResponsesRequest::of, ResponsesReply::new),
    ANTHROPIC(AnthropicRequest::of, AnthropicReply::new),
    ANTHROPIC_ON_VERTEX(AnthropicRequest::onVertex, AnthropicReply::new),
    ANTHROPIC_ON_BEDROCK(AnthropicRequest::onBedrock, AnthropicReply::new),
    GEMINI(GeminiRequest::of, GeminiReply::new),
    OLLAMA(OllamaRequest::of, OllamaReply::new);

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

    /** Gives the text of each event of an answer, and nothing after the last. */
    interface EventSource {
        Optional<String> next() throws IOException, InterruptedException;
    }

    Protocol(BiFunction<RequestTarget, Model.Request, ObjectNode> writer, Function<ReplyBuilder, Events> reader) {
        this.writer = writer;
        this.reader = reader;
    }

    /** Returns what follows the base URL, which is the one that the vendor's own SDK takes. */
    public String route(String baseUrl, String model) {
        return version(baseUrl)
                + switch (this) {
                    case CHAT -> "/chat/completions";
                    case RESPONSES -> "/responses";
                    case ANTHROPIC, ANTHROPIC_ON_VERTEX, ANTHROPIC_ON_BEDROCK -> "/messages";
                    case GEMINI ->
                        "/models/" + URLEncoder.encode(model.replaceFirst("^models/", ""), UTF_8)
                                + ":streamGenerateContent?alt=sse";
                    case OLLAMA -> "/api/chat";
                };
    }

    /** Returns the route that lists the server's models. */
    public String routeOfModels(String baseUrl) {
        return version(baseUrl) + "/models";
    }

    /** Returns the headers that each request has, besides its credentials. */
    public Map<String, String> headers() {
        return this == ANTHROPIC ? Map.of("anthropic-version", "2023-06-01") : Map.of();
    }

    EventSource eventsIn(ResponseBody body) {
        return this == ANTHROPIC_ON_BEDROCK
                ? new BedrockEvents(body)
                : this == OLLAMA ? body::nextLine : body::nextEvent;
    }

    private String version(String baseUrl) {
        boolean versioned = baseUrl.matches(".*/v1\\w*(?:/projects/.*)?/*(?:\\?.*)?");
        return versioned ? "" : this == ANTHROPIC ? "/v1" : this == GEMINI ? "/v1beta" : "";
    }
}
