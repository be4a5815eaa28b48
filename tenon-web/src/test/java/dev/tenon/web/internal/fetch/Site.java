package dev.tenon.web.internal.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A web server on loopback with a few pages. */
public final class Site implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<Visit> visits = new CopyOnWriteArrayList<>();
    private final Map<String, HttpHandler> pages = new ConcurrentHashMap<>();

    /** A request that has come. */
    public record Visit(String method, String target, Headers headers, String body) {}

    public Site() throws IOException {
        server.createContext("/", exchange -> {
            try (exchange) {
                visits.add(new Visit(
                        exchange.getRequestMethod(),
                        exchange.getRequestURI().toString(),
                        exchange.getRequestHeaders(),
                        new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
                pages.getOrDefault(exchange.getRequestURI().getPath(), missing -> missing.sendResponseHeaders(404, -1))
                        .handle(exchange);
            }
        });
        server.start();
    }

    public String url(String host, String path) {
        return "http://" + host + ":" + server.getAddress().getPort() + path;
    }

    public String url(String path) {
        return url("localhost", path);
    }

    public List<Visit> visits() {
        return visits;
    }

    public Site on(String path, HttpHandler handler) {
        pages.put(path, handler);
        return this;
    }

    public Site file(String path, String type, byte[] bytes) {
        return on(path, exchange -> {
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(bytes);
        });
    }

    public Site page(String path, String html) {
        return file(path, "text/html; charset=utf-8", html.getBytes(UTF_8));
    }

    public Site redirect(String path, String location) {
        return on(path, exchange -> {
            exchange.getResponseHeaders().set("Location", location);
            exchange.sendResponseHeaders(302, -1);
        });
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
