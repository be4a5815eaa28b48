package dev.tenon.app.mcp.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tenon.tools.settings.McpSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Has the user sign in with their browser, which brings the code back to a port of this machine. */
public record OAuthLogin(McpSettings settings, String url, OAuthTokens tokens, Map<String, String> environment) {
    private static final Duration TIMEOUT = Duration.ofMinutes(5);

    /** {@code visit} is told the address that the user must open. */
    public void run(Consumer<String> visit) throws IOException, InterruptedException {
        OAuthHttp http = new OAuthHttp(environment);
        AuthorizationServer server = AuthorizationServer.of(url, http);
        String state = random();
        String verifier = random();
        BlockingQueue<Map<String, String>> redirects = new LinkedBlockingQueue<>();
        HttpServer callback =
                HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), settings.callbackPort()), 0);
        callback.createContext("/callback", exchange -> receive(exchange, state).ifPresent(redirects::add));
        callback.start();
        try {
            String redirect = "http://localhost:" + callback.getAddress().getPort() + "/callback";
            OAuthTokens.Client client = register(server, redirect, http);
            String address = server.endpoint("authorization");
            visit.accept(address
                    + (address.contains("?") ? "&" : "?")
                    + OAuthHttp.form(Map.of(
                            "response_type",
                            "code",
                            "client_id",
                            client.id(),
                            "redirect_uri",
                            redirect,
                            "state",
                            state,
                            "code_challenge",
                            OAuthTokens.sha256(verifier),
                            "code_challenge_method",
                            "S256",
                            "resource",
                            server.resource(),
                            "scope",
                            server.scope())));
            Map<String, String> answer = Optional.ofNullable(redirects.poll(TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                    .orElseThrow(() -> new IOException("Nobody signed in within " + TIMEOUT.toMinutes() + " minutes."));
            if (!answer.containsKey("code") || !server.isIssuer(answer.getOrDefault("iss", ""))) {
                throw new IOException("Signing in failed: "
                        + answer.getOrDefault("error", "the answer is not from the right issuer") + ".");
            }
            tokens.obtain(
                    client,
                    Map.of(
                            "grant_type",
                            "authorization_code",
                            "code",
                            answer.getOrDefault("code", ""),
                            "code_verifier",
                            verifier,
                            "redirect_uri",
                            redirect));
        } finally {
            callback.stop(0);
        }
    }

    private OAuthTokens.Client register(AuthorizationServer server, String redirect, OAuthHttp http)
            throws IOException, InterruptedException {
        if (!settings.clientId().isEmpty()) {
            return new OAuthTokens.Client(
                    settings.clientId(),
                    environment.getOrDefault("MCP_CLIENT_SECRET", ""),
                    server.endpoint("token"),
                    server.resource());
        }
        if (!server.metadata().has("registration_endpoint")) {
            throw new IOException(
                    "The server registers no clients by itself. Register Tenon there, and add \"oauth\": {\"clientId\": ..., \"callbackPort\": ...} to its settings.");
        }
        ObjectNode request = JsonNodeFactory.instance
                .objectNode()
                .put("client_name", "Tenon")
                .put("application_type", "native")
                .put("token_endpoint_auth_method", "none");
        request.putArray("redirect_uris").add(redirect);
        request.putArray("grant_types").add("authorization_code").add("refresh_token");
        request.putArray("response_types").add("code");
        JsonNode client = http.post(server.endpoint("registration"), "application/json", request.toString());
        return new OAuthTokens.Client(
                client.path("client_id").asText(),
                client.path("client_secret").asText(""),
                server.endpoint("token"),
                server.resource());
    }

    /** Any page could call this port, so only a request with the right state counts. */
    private static Optional<Map<String, String>> receive(HttpExchange exchange, String state) throws IOException {
        try (exchange) {
            Map<String, String> query = Stream.of(
                            Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")
                                    .split("&", -1))
                    .map(pair -> pair.split("=", 2))
                    .filter(pair -> pair.length == 2)
                    .collect(Collectors.toMap(
                            pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8), (first, second) -> first));
            boolean expected = state.equals(query.get("state"));
            byte[] page = (expected
                            ? "You can close this page, and go back to Tenon."
                            : "This is not the answer that Tenon waits for.")
                    .getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/plain");
            exchange.sendResponseHeaders(expected ? 200 : 400, page.length);
            exchange.getResponseBody().write(page);
            return Optional.of(query).filter(any -> expected);
        }
    }

    private static String random() {
        byte[] bytes = new byte[32];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
