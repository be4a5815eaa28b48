package dev.tenon.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/** A request that is refused, with the status and the code that say why. */
final class HttpError extends IOException {
    final int status;
    private final String code;

    HttpError(int status, String code, String message) {
        super(message);
        this.status = status;
        this.code = code;
    }

    static HttpError invalid(String message) {
        return new HttpError(400, "invalid_request", message);
    }

    static HttpError busy() {
        return new HttpError(429, "busy", "The server is busy. Try again in a moment.");
    }

    /** Returns it in OpenAI's shape. */
    JsonNode json() {
        ObjectNode body = JsonNodeFactory.instance.objectNode();
        body.putObject("error")
                .put("message", getMessage())
                .put(
                        "type",
                        status >= 500 ? "server_error" : status == 429 ? "rate_limit_error" : "invalid_request_error")
                .putNull("param")
                .put("code", code);
        return body;
    }
}
