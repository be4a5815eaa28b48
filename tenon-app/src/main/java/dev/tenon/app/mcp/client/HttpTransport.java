package dev.tenon.app.mcp.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tenon.app.mcp.McpRevision;
import dev.tenon.app.mcp.oauth.OAuthTokens;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.app.rpc.RpcException;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.base.http.ResponseBody;
import dev.tenon.base.http.TrustedCertificates;
import java.io.IOException;
import java.util.HashMap;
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
    private final Optional<OAuthTokens> tokens;
    private final Map<String, JsonNode> schemas = new ConcurrentHashMap<>();
    private final Map<String, String> headers =
            new ConcurrentHashMap<>(Map.of("Accept", "application/json, text/event-stream"));
    private final Set<Thread> posts = ConcurrentHashMap.newKeySet();

    HttpTransport(HttpEndpoint endpoint, JsonRpcPeer peer, Optional<OAuthTokens> tokens) {
        this.tokens = tokens;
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
        try (ResponseBody body = authorizedPost(message)) {
            body.header("Mcp-Session-Id").ifPresent(id -> headers.put("Mcp-Session-Id", id));
            if (body.status() / 100 != 2) {
                failure = "HTTP " + body.status() + " from " + endpoint.host()
                        + tokens.filter(any -> body.status() == 401)
                                .map(OAuthTokens::advice)
                                .orElse("");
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

    @Override
    public void learn(JsonNode tool) {
        schemas.put(tool.path("name").asText(), tool.path("inputSchema"));
    }

    /** A request that was refused for its token has not run, so it can be repeated. */
    private ResponseBody authorizedPost(JsonNode message) throws IOException, InterruptedException {
        Map<String, String> all = headersFor(message);
        String token = tokens.isPresent() ? tokens.get().accessToken() : "";
        all.putAll(HttpEndpoint.bearer(token));
        ResponseBody body = endpoint.post(message.toString().getBytes(UTF_8), all);
        Optional<String> fresh =
                body.status() == 401 && tokens.isPresent() ? tokens.get().refreshed(token) : Optional.empty();
        if (fresh.isEmpty()) {
            return body;
        }
        body.close();
        all.putAll(HttpEndpoint.bearer(fresh.get()));
        return endpoint.post(message.toString().getBytes(UTF_8), all);
    }

    /** The current revision repeats parts of the body in headers. */
    private Map<String, String> headersFor(JsonNode message) {
        Map<String, String> all = new HashMap<>(headers);
        JsonNode params = message.path("params");
        if (!McpRevision.of(params).isEmpty()) {
            all.putAll(Map.of(
                    "Mcp-Protocol-Version",
                    McpRevision.of(params),
                    "Mcp-Method",
                    message.path("method").asText()));
            Optional.ofNullable(params.path("name").textValue()).ifPresent(name -> {
                all.put("Mcp-Name", McpRevision.inHeader(name));
                addParameters(schemas.getOrDefault(name, MissingNode.getInstance()), params.path("arguments"), all);
            });
        }
        return all;
    }

    private static void addParameters(JsonNode schema, JsonNode value, Map<String, String> all) {
        if (schema.has("x-mcp-header") && value.isValueNode() && !value.isNull()) {
            all.put("Mcp-Param-" + schema.get("x-mcp-header").asText(), McpRevision.inHeader(value.asText()));
        }
        schema.path("properties").forEachEntry((name, own) -> addParameters(own, value.path(name), all));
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
