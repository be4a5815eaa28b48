package dev.tenon.app.mcp.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.base.http.ResponseBody;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The requests of OAuth. Codes and tokens travel only over TLS, or within this machine. */
record OAuthHttp(Map<String, String> environment) {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    static String requireSecure(String url) throws IOException {
        if (!url.matches("https://\\S+|http://(?:localhost|127\\.0\\.0\\.1|\\[::1])(?::\\d+)?(?:[/?]\\S*)?")) {
            throw new IOException("Signing in needs an https address, and '" + url + "' is none.");
        }
        return url;
    }

    static String form(Map<String, String> fields) {
        return fields.entrySet().stream()
                .filter(field -> !field.getValue().isEmpty())
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .sorted()
                .collect(joining("&"));
    }

    HttpEndpoint endpoint(String url) throws IOException {
        return new HttpEndpoint(
                requireSecure(url), "", Map.of("Accept", "application/json, text/event-stream"), environment, TIMEOUT);
    }

    /** Returns the first document that is there. */
    Optional<JsonNode> firstOf(List<String> urls) throws IOException, InterruptedException {
        for (String url : urls) {
            try (ResponseBody body = endpoint(url).get()) {
                if (body.status() == 200 && body.hasType("application/json")) {
                    return Optional.of(new ObjectMapper().readTree(body.text()));
                }
            }
        }
        return Optional.empty();
    }

    JsonNode post(String url, String type, String content) throws IOException, InterruptedException {
        HttpEndpoint endpoint = endpoint(url);
        try (ResponseBody body =
                endpoint.post(content.getBytes(UTF_8), Map.of("Content-Type", type, "Accept", "application/json"))) {
            JsonNode answer = new ObjectMapper().readTree(body.hasType("application/json") ? body.text() : "{}");
            if (body.status() / 100 != 2) {
                throw new IOException(("HTTP " + body.status() + " from " + endpoint.host() + ". "
                                + answer.path("error_description")
                                        .asText(answer.path("error").asText()))
                        .strip());
            }
            return answer;
        }
    }
}
