package dev.tenon.app.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tenon.app.http.warpgrep.WarpGrepRoute;
import dev.tenon.app.launch.Console;
import dev.tenon.app.mcp.server.ExposedTools;
import dev.tenon.app.mcp.server.McpServer;
import dev.tenon.app.mcp.server.Workspaces;
import dev.tenon.app.report.StatsReport;
import dev.tenon.app.usage.UsageException;
import dev.tenon.base.text.ErrorMessages;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** The server: it admits requests within its limits, and hands each to its route. */
public final class HttpApiServer implements AutoCloseable {
    private static final int MAX_AT_ONCE = 128;

    /** Bodies take several times their size while they are worked on, so their sum is limited too. */
    private static final int MAX_BYTES_AT_ONCE = 32 << 20;

    private final Semaphore requests = new Semaphore(MAX_AT_ONCE);
    private final Semaphore bytes = new Semaphore(MAX_BYTES_AT_ONCE);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Console console;
    private final RequestAuthorizer authorizer;
    private final CompletionsRoute completions;
    private final McpRoute mcp;
    private final HttpServer server;

    /** Starts to serve a workspace. Any address but this machine's own needs a key. */
    public HttpApiServer(
            Console console, InetSocketAddress address, Workspaces workspaces, Path root, ExposedTools tools)
            throws IOException {
        this.console = console;
        authorizer = new RequestAuthorizer(
                console.variable("TENON_API_KEY"), address.getAddress().isLoopbackAddress());
        if (!authorizer.local() && authorizer.key().isEmpty()) {
            throw new UsageException("serving on " + address.getHostString()
                    + " lets others read and edit the workspace, so set a key in TENON_API_KEY");
        }
        completions = new CompletionsRoute(new WarpGrepRoute(workspaces.of(root)));
        mcp = new McpRoute(() -> new McpServer(workspaces, tools, root, false, request -> {}));
        // Clients that send slowly, or never, must not use up the server.
        Map.of(
                        "sun.net.httpserver.nodelay",
                        "true",
                        "sun.net.httpserver.maxReqTime",
                        "60",
                        "jdk.httpserver.maxConnections",
                        "1000")
                .forEach(System.getProperties()::putIfAbsent);
        try {
            server = HttpServer.create(address, MAX_AT_ONCE);
        } catch (BindException e) {
            throw new IOException(
                    "Cannot listen on port " + address.getPort() + ": " + e.getMessage()
                            + ". Choose another with --port.",
                    e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            ApiResponse reply;
            try {
                reply = admit(exchange);
            } catch (HttpError e) {
                reply = ApiResponse.json(e.status, e.json());
                reply = e.status == 429
                        ? reply.with("Retry-After", "1")
                        : e.status == 401 ? reply.with("WWW-Authenticate", "Bearer") : reply;
            } catch (IOException | InterruptedException | RuntimeException e) {
                reply = ApiResponse.json(500, new HttpError(500, "internal_error", ErrorMessages.describe(e)).json());
            }
            reply.send(exchange);
            if (reply.status() >= 400) {
                RequestBody.drop(exchange);
            }
        }
    }

    private ApiResponse admit(HttpExchange exchange) throws IOException, InterruptedException {
        authorizer.checkSender(exchange);
        if (exchange.getRequestURI().getPath().equals("/health")) {
            return ApiResponse.json(JsonNodeFactory.instance.objectNode().put("status", "ok"));
        }
        authorizer.checkKey(exchange);
        if (!requests.tryAcquire()) {
            throw HttpError.busy();
        }
        try (RequestBody body = new RequestBody(exchange, bytes)) {
            return route(exchange, body);
        } finally {
            requests.release();
        }
    }

    private ApiResponse route(HttpExchange exchange, RequestBody body) throws IOException, InterruptedException {
        String path = exchange.getRequestURI().getPath();
        return switch (exchange.getRequestMethod() + " " + path) {
            case "POST /v1/chat/completions" -> completions.answer(body.json());
            case "POST /v1/compact" -> ApiResponse.json(CompactRoute.answer(body.json()));
            case "POST /v1/embeddings" -> ApiResponse.json(EmbeddingsRoute.embeddings(body.json()));
            case "POST /v1/rerank" -> ApiResponse.json(EmbeddingsRoute.rerank(body.json()));
            case "GET /v1/models" -> ApiResponse.json(CompletionsRoute.models());
            case "GET /" ->
                new ApiResponse(
                        200,
                        "text/html",
                        StatsReport.of(console.conversations()).html(),
                        Map.of());
            case "POST /mcp" -> mcp.answer(exchange, body.json());
            case "DELETE /mcp" -> mcp.end(exchange);
            default ->
                throw path.matches("/|/mcp|/v1/(?:chat/completions|compact|embeddings|rerank|models)")
                        ? new HttpError(405, "wrong_method", path + " does not take this method.")
                        : new HttpError(
                                404,
                                "not_found",
                                "There is no such route. The base URL ends in /v1, and MCP is at /mcp.");
        };
    }
}
