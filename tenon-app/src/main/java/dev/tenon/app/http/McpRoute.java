package dev.tenon.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.tenon.app.mcp.McpRevision;
import dev.tenon.app.mcp.server.McpServer;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.app.rpc.RpcException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** MCP's streamable HTTP. Each request is answered in its own response, and the server asks nothing, so there is no stream. */
final class McpRoute {
    private static final String SESSION = "Mcp-Session-Id";

    /** Clients seldom end their sessions. One that is dropped is told so, and starts another. */
    private static final int MAX_SESSIONS = 1000;

    private final Supplier<McpServer> servers;
    private final Map<String, JsonRpcPeer> sessions = Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, JsonRpcPeer> eldest) {
            return size() > MAX_SESSIONS;
        }
    });

    McpRoute(Supplier<McpServer> servers) {
        this.servers = servers;
    }

    ApiResponse answer(HttpExchange exchange, JsonNode message) throws HttpError {
        String version = exchange.getRequestHeaders().getFirst("Mcp-Protocol-Version");
        boolean begins = message.path("method").asText().equals("initialize");
        if (!begins && (!McpRevision.of(message.path("params")).isEmpty() || McpRevision.CURRENT.equals(version))) {
            return answerWithoutSession(exchange.getRequestHeaders(), message);
        }
        if (version != null && !begins && !McpRevision.EARLIER.contains(version)) {
            throw HttpError.invalid("The versions of MCP are: " + McpRevision.CURRENT + ", "
                    + String.join(", ", McpRevision.EARLIER) + ".");
        }
        String id = begins ? UUID.randomUUID().toString() : sessionOf(exchange);
        JsonRpcPeer peer =
                begins ? sessions.computeIfAbsent(id, fresh -> servers.get().peer()) : sessions.get(id);
        if (peer == null) {
            throw new HttpError(404, "no_session", "This session has ended. Initialize another.");
        }
        return answerOf(peer, message)
                .map(ApiResponse::json)
                .orElse(ApiResponse.empty(202))
                .with(SESSION, id);
    }

    ApiResponse end(HttpExchange exchange) throws HttpError {
        return ApiResponse.empty(sessions.remove(sessionOf(exchange)) == null ? 404 : 204);
    }

    /** A proxy may go by the headers, so they must say what the body does. */
    private ApiResponse answerWithoutSession(Headers headers, JsonNode message) {
        JsonNode params = message.path("params");
        boolean agree = McpRevision.of(params).equals(headers.getFirst("Mcp-Protocol-Version"))
                && message.path("method").asText().equals(headers.getFirst("Mcp-Method"))
                && (!params.has("name")
                        || McpRevision.inHeader(params.get("name").asText()).equals(headers.getFirst("Mcp-Name")));
        if (message.has("id") && !agree) {
            return ApiResponse.json(
                    400,
                    new RpcException(
                                    McpRevision.HEADER_MISMATCH,
                                    "Mcp-Protocol-Version, Mcp-Method and Mcp-Name must repeat the body.")
                            .answerTo(message.get("id")));
        }
        return answerOf(servers.get().peer(), message)
                .map(answer -> ApiResponse.json(
                        switch (answer.at("/error/code").asInt()) {
                            case McpRevision.UNSUPPORTED -> 400;
                            case RpcException.NO_SUCH_METHOD -> 404;
                            default -> 200;
                        },
                        answer))
                .orElse(ApiResponse.empty(202));
    }

    private static Optional<JsonNode> answerOf(JsonRpcPeer peer, JsonNode message) {
        CompletableFuture<Optional<JsonNode>> answer = new CompletableFuture<>();
        peer.receive(message, answer::complete);
        return answer.join();
    }

    private static String sessionOf(HttpExchange exchange) throws HttpError {
        return Optional.ofNullable(exchange.getRequestHeaders().getFirst(SESSION))
                .orElseThrow(() ->
                        HttpError.invalid("Send initialize first, and then its " + SESSION + " with each request."));
    }
}
