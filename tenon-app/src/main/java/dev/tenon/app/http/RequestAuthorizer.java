package dev.tenon.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Decides who is let in.
 *
 * @param local whether the server listens only on this machine
 */
record RequestAuthorizer(Optional<String> key, boolean local) {
    private static final Pattern OWN_HOST =
            Pattern.compile("(?i)(?:localhost|127(?:\\.\\d{1,3}){3}|\\[::1])(?::\\d+)?");

    /** Any web page can make a browser send requests here, also under a name of its own that leads to this machine. */
    void checkSender(HttpExchange exchange) throws HttpError {
        String host = Objects.toString(exchange.getRequestHeaders().getFirst("Host"), "");
        String origin = exchange.getRequestHeaders().getFirst("Origin");
        if (local && !OWN_HOST.matcher(host).matches()) {
            throw new HttpError(403, "wrong_host", "This server answers only to localhost.");
        }
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            throw new HttpError(403, "wrong_origin", "This server does not answer other sites' pages.");
        }
    }

    void checkKey(HttpExchange exchange) throws HttpError {
        String given = Objects.toString(exchange.getRequestHeaders().getFirst("Authorization"), "")
                .replaceFirst("(?i)^bearer +", "Bearer ");
        if (key.isPresent() && !MessageDigest.isEqual(given.getBytes(UTF_8), ("Bearer " + key.get()).getBytes(UTF_8))) {
            throw new HttpError(401, "invalid_api_key", "Send the server's TENON_API_KEY as a bearer token.");
        }
    }
}
