package dev.tenon.app.mcp.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.app.rpc.RpcException;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.base.http.ResponseBody;
import dev.tenon.base.http.TrustedCertificates;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLHandshakeException;

/** A server that is spoken to over MCP's streamable HTTP. */
final class HttpTransport implements McpClient.Transport {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final long TELL_TIMEOUT_MILLIS = 2000;

    private final HttpEndpoint endpoint;
    private final JsonRpcPeer peer;
    private final Map<String, String> headers =
            new ConcurrentHashMap<>(Map.of("Accept", "application/json, text/event-stream"));
    private final Set<Thread> posts = ConcurrentHashMap.newKeySet();

    HttpTransport(HttpEndpoint endpoint, JsonRpcPeer peer) {
        this.endpoint = endpoint;
        this.peer = peer;
    }

    /** A notification is waited for a moment, so that it arrives before the next request. */
    @Override
    public void send(JsonNode message) {
        Thread post = Threads.startDaemon("tenon-mcp", () -> post(message));
        try {
            if (!message.has("id")) {
                post.join(TELL_TIMEOUT_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        posts.forEach(Thread::interrupt);
    }

    private void post(JsonNode message) {
        posts.add(Thread.currentThread());
        String failure = "the server sent no answer";
        int code = RpcException.INTERNAL_ERROR;
        try (ResponseBody body = endpoint.post(message.toString().getBytes(UTF_8), headers)) {
            body.header("Mcp-Session-Id").ifPresent(id -> headers.put("Mcp-Session-Id", id));
            if (body.status() / 100 != 2) {
                failure = "HTTP " + body.status() + " from " + endpoint.host();
                code = body.status() == 404 && headers.remove("Mcp-Session-Id") != null
                        ? McpClient.SESSION_ENDED
                        : code;
            } else if (body.hasType("text/event-stream")) {
                for (Optional<String> data = body.nextEvent(); data.isPresent(); data = body.nextEvent()) {
                    take(data.get());
                }
            } else if (body.hasType("application/json")) {
                take(body.text());
            }
        } catch (IOException | InterruptedException | IllegalArgumentException e) {
            failure = "no connection to " + endpoint.host()
                    + (e instanceof SSLHandshakeException ? ". " + TrustedCertificates.ADVICE : "");
        } finally {
            posts.remove(Thread.currentThread());
        }
        // Only the first answer to a request counts, so this does nothing after a real one.
        if (message.has("id") && message.has("method")) {
            peer.receive(new RpcException(code, failure).answerTo(message.get("id")), none -> {});
        }
    }

    private void take(String text) throws IOException {
        JsonNode message = JSON.readTree(text);
        if (message.at("/result/protocolVersion").isTextual()) {
            headers.put(
                    "Mcp-Protocol-Version",
                    message.at("/result/protocolVersion").asText());
        }
        peer.receiveFromServer(message);
    }
}
