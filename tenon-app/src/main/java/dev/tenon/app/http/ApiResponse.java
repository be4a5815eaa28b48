package dev.tenon.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Map;

/** What a request is answered with. */
record ApiResponse(int status, String type, String body, Map<String, String> headers) {
    static ApiResponse json(int status, JsonNode body) {
        return new ApiResponse(status, "application/json", body.toString(), Map.of());
    }

    static ApiResponse json(JsonNode body) {
        return json(200, body);
    }

    static ApiResponse empty(int status) {
        return new ApiResponse(status, "text/plain", "", Map.of());
    }

    ApiResponse with(String header, String value) {
        return new ApiResponse(status, type, body, Map.of(header, value));
    }

    void send(HttpExchange exchange) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        boolean bare = bytes.length == 0 || exchange.getRequestMethod().equals("HEAD");
        headers.forEach(exchange.getResponseHeaders()::set);
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.sendResponseHeaders(status, bare ? -1 : bytes.length);
        if (!bare) {
            exchange.getResponseBody().write(bytes);
            exchange.getResponseBody().flush();
        }
    }
}
