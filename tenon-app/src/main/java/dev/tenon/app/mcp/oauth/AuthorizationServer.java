package dev.tenon.app.mcp.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tenon.base.http.ResponseBody;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Who gives out the tokens for an MCP server.
 *
 * @param resource what the tokens are for
 * @param scope what to ask for; may be empty
 */
record AuthorizationServer(JsonNode metadata, String resource, String scope) {
    /** Follows the MCP server's refusal to its metadata, and that to the authorization server's. */
    static AuthorizationServer of(String url, OAuthHttp http) throws IOException, InterruptedException {
        String challenge;
        try (ResponseBody refusal =
                http.endpoint(url).post("{\"jsonrpc\":\"2.0\",\"id\":0,\"method\":\"ping\"}".getBytes(UTF_8))) {
            challenge = refusal.header("WWW-Authenticate").orElse("");
        }
        JsonNode protection = http.firstOf(parameter(challenge, "resource_metadata")
                        .map(List::of)
                        .orElse(List.of(
                                wellKnown(url, "oauth-protected-resource"),
                                wellKnown(origin(url), "oauth-protected-resource"))))
                .orElse(MissingNode.getInstance());
        String resource = protection.path("resource").asText(url);
        if (!(url.replaceFirst("\\?.*", "") + "/").startsWith(resource.replaceFirst("/*(?:\\?.*)?$", "/"))) {
            throw new IOException("The server asks for a token that is meant for another one, " + resource + ".");
        }
        String issuer =
                protection.at("/authorization_servers/0").asText(origin(url)).replaceFirst("/+$", "");
        JsonNode metadata = http.firstOf(List.of(
                        wellKnown(issuer, "oauth-authorization-server"),
                        wellKnown(issuer, "openid-configuration"),
                        issuer + "/.well-known/openid-configuration"))
                .orElseThrow(() -> new IOException(issuer
                        + " does not say how to sign in. If the server takes a key, give that under \"headers\"."));
        if (!metadata.path("issuer").asText().replaceFirst("/+$", "").equals(issuer)
                || metadata.path("code_challenge_methods_supported")
                        .valueStream()
                        .noneMatch(method -> method.asText().equals("S256"))) {
            throw new IOException(issuer + " names another issuer, or does not offer PKCE with S256.");
        }
        return new AuthorizationServer(
                metadata,
                resource,
                parameter(challenge, "scope")
                        .orElseGet(() -> protection
                                .path("scopes_supported")
                                .valueStream()
                                .map(JsonNode::asText)
                                .collect(joining(" "))));
    }

    String endpoint(String kind) throws IOException {
        return OAuthHttp.requireSecure(metadata.path(kind + "_endpoint").asText());
    }

    /** Tells whether a redirect's {@code iss}, which is empty if it has none, is this server's. */
    boolean isIssuer(String iss) {
        return iss.isEmpty()
                ? !metadata.path("authorization_response_iss_parameter_supported")
                        .asBoolean()
                : iss.equals(metadata.path("issuer").asText());
    }

    private static Optional<String> parameter(String challenge, String name) {
        return Pattern.compile("\\b" + name + "=\"?([^\",]+)")
                .matcher(challenge)
                .results()
                .map(found -> found.group(1))
                .findFirst();
    }

    private static String origin(String url) {
        return url.replaceFirst("^(\\w+://[^/?]+).*", "$1");
    }

    private static String wellKnown(String url, String name) {
        return origin(url) + "/.well-known/" + name
                + url.substring(origin(url).length()).replaceFirst("/*(?:\\?.*)?$", "");
    }
}
