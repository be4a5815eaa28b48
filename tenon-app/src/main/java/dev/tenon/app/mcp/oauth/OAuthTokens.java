package dev.tenon.app.mcp.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.base.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The tokens for one server's address, in a file that only the user can read. */
public final class OAuthTokens {
    private static final int VERSION = 1;

    private final Path file;
    private final String server;
    private final OAuthHttp http;

    /** Who may ask for tokens, where, and for which resource. The secret is empty for a public client. */
    record Client(String id, String secret, String tokenEndpoint, String resource) {}

    record Stored(int version, Client client, String accessToken, String refreshToken) {}

    public OAuthTokens(Path settingsFolder, String server, String url, Map<String, String> environment) {
        // The ending marks it as a secret for the tools.
        file = settingsFolder.resolve("oauth").resolve(sha256(url) + ".key");
        this.server = server;
        http = new OAuthHttp(environment);
    }

    /** Returns an empty one if the user has not signed in. */
    public String accessToken() throws IOException {
        return read().map(Stored::accessToken).orElse("");
    }

    /** Returns another token in the place of one that was refused; nothing if the user must sign in again. */
    public synchronized Optional<String> refreshed(String refused) throws IOException, InterruptedException {
        Optional<Stored> stored = read();
        if (stored.isEmpty()
                || !stored.get().accessToken().equals(refused)
                || stored.get().refreshToken().isEmpty()) {
            // Another request, or another Tenon, may have refreshed it already.
            return stored.map(Stored::accessToken).filter(token -> !token.equals(refused));
        }
        try {
            return Optional.of(obtain(
                    stored.get().client(),
                    Map.of(
                            "grant_type",
                            "refresh_token",
                            "refresh_token",
                            stored.get().refreshToken())));
        } catch (IOException expired) {
            return Optional.empty();
        }
    }

    public String advice() {
        return ". To sign in, run: tenon mcp login " + server;
    }

    /** Returns whether there were any. */
    public boolean delete() throws IOException {
        return Files.deleteIfExists(file);
    }

    /** Exchanges a grant for tokens, stores them, and returns the access token. */
    String obtain(Client client, Map<String, String> grant) throws IOException, InterruptedException {
        Map<String, String> fields = new HashMap<>(grant);
        fields.putAll(
                Map.of("client_id", client.id(), "client_secret", client.secret(), "resource", client.resource()));
        JsonNode answer =
                http.post(client.tokenEndpoint(), "application/x-www-form-urlencoded", OAuthHttp.form(fields));
        String token = answer.path("access_token").asText();
        if (!token.matches("[!-~]+")) {
            throw new IOException("The authorization server gave no access token.");
        }
        Path whole = Files.createTempFile(Folders.createPrivate(requireNonNull(file.getParent())), "new", ".key");
        Files.write(
                whole,
                new ObjectMapper()
                        .writeValueAsBytes(new Stored(
                                VERSION,
                                client,
                                token,
                                answer.path("refresh_token").asText(grant.getOrDefault("refresh_token", "")))));
        Files.move(whole, file, StandardCopyOption.ATOMIC_MOVE);
        return token;
    }

    /** Returns the hash in the Base64 of URLs. */
    static String sha256(String text) {
        try {
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private Optional<Stored> read() throws IOException {
        try {
            return Files.exists(file)
                    ? Optional.ofNullable(new ObjectMapper().readValue(file.toFile(), Stored.class))
                            .filter(stored -> stored.version() == VERSION)
                    : Optional.empty();
        } catch (JsonProcessingException damaged) {
            return Optional.empty();
        }
    }
}
