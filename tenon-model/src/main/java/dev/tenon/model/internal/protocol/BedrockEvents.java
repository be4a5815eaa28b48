package dev.tenon.model.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.http.ResponseBody;
import dev.tenon.model.internal.protocol.wire.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Optional;
import java.util.Queue;
import software.amazon.awssdk.eventstream.HeaderValue;
import software.amazon.awssdk.eventstream.Message;
import software.amazon.awssdk.eventstream.MessageDecoder;

/** Takes Anthropic's events out of AWS's binary event stream. */
final class BedrockEvents implements Protocol.EventSource {
    private final ResponseBody body;
    private final Queue<Message> messages = new ArrayDeque<>();
    private final MessageDecoder decoder = new MessageDecoder(messages::add);

    BedrockEvents(ResponseBody body) {
        this.body = body;
    }

    @Override
    public Optional<String> next() throws IOException, InterruptedException {
        try {
            while (messages.isEmpty()) {
                Optional<ByteBuffer> bytes = body.nextBytes();
                if (bytes.isEmpty()) {
                    return Optional.empty();
                }
                decoder.feed(bytes.get());
            }
            return Optional.of(eventOf(messages.remove()));
        } catch (IllegalArgumentException e) {
            throw new IOException("the event stream is damaged", e);
        }
    }

    private static String eventOf(Message message) throws IOException {
        JsonNode payload = Json.parse(new String(message.getPayload(), UTF_8));
        if (payload.has("bytes")) {
            return new String(Base64.getDecoder().decode(payload.path("bytes").asText()), UTF_8);
        }
        String type = Optional.ofNullable(message.getHeaders().get(":exception-type"))
                .map(HeaderValue::getString)
                .orElse("an error");
        ObjectNode event = Json.object();
        event.putObject("error")
                .put("code", type.startsWith("validation") ? 400 : 503)
                .put("message", type + ": " + payload.path("message").asText());
        return event.toString();
    }
}
