package dev.tenon.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import dev.tenon.app.mcp.server.McpServer;
import dev.tenon.app.rpc.JsonRpcPeer;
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
        if (version != null && !begins && !McpServer.VERSIONS.contains(version)) {
            throw HttpError.invalid("The versions of MCP are: " + String.join(", ", McpServer.VERSIONS) + ".");
        }
        String id = begins ? UUID.randomUUID().toString() : sessionOf(exchange);
        JsonRpcPeer peer =
                begins ? sessions.computeIfAbsent(id, fresh -> servers.get().peer()) : sessions.get(id);
        if (peer == null) {
            throw new HttpError(404, "no_session", "This session has ended. Initialize another.");
        }
        CompletableFuture<Optional<JsonNode>> answer = new CompletableFuture<>();
        peer.receive(message, answer::complete);
        return answer.join()
                .map(ApiResponse::json)
                .orElse(ApiResponse.empty(202))
                .with(SESSION, id);
    }

    ApiResponse end(HttpExchange exchange) throws HttpError {
        return ApiResponse.empty(sessions.remove(sessionOf(exchange)) == null ? 404 : 204);
    }

    private static String sessionOf(HttpExchange exchange) throws HttpError {
        return Optional.ofNullable(exchange.getRequestHeaders().getFirst(SESSION))
                .orElseThrow(() ->
                        HttpError.invalid("Send initialize first, and then its " + SESSION + " with each request."));
    }
}
