package dev.tenon.model.internal.access;

import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.model.catalog.Provider;
import dev.tenon.model.internal.http.Credentials;
import dev.tenon.model.internal.http.KeyCredentials;
import dev.tenon.model.internal.protocol.Protocol;
import java.util.Map;
import java.util.Optional;

/**
 * How one model is reached.
 *
 * @param route what follows the base URL
 */
record Access(Protocol protocol, String baseUrl, String route, Credentials credentials) {
    /** Throws {@link IllegalArgumentException} if something that the provider needs is not set. */
    public static Access of(AccessSettings settings) {
        Provider provider = settings.provider();
        if (provider == Provider.VERTEX || provider == Provider.BEDROCK) {
            return provider == Provider.VERTEX ? VertexAccess.of(settings) : BedrockAccess.of(settings);
        }
        String url = settings.baseUrl().orElse(provider.defaultUrl());
        if (url.isEmpty()) {
            throw new IllegalArgumentException(settings.name()
                    + " needs its address in AZURE_OPENAI_ENDPOINT, like https://NAME.openai.azure.com");
        }
        if (provider == Provider.AZURE && !url.matches(".*/(?:openai/)?v1/*(?:\\?.*)?")) {
            url = url.replaceFirst("^([^?]*?)(?:/openai)?/*(?=\\?|$)", "$1/openai/v1");
        }
        // OpenAI's own models take tools only over Responses, which few other servers have.
        Protocol protocol =
                provider == Provider.OPENAI && url.matches("(?i)https?://(?:\\w+\\.)?api\\.openai\\.com(?:[:/].*)?")
                        ? Protocol.RESPONSES
                        : Protocol.valueOf(provider.api().name());
        Credentials credentials = credentialsOf(settings).orElseGet(() -> {
            if (settings.baseUrl().isEmpty()
                    && !provider.isLocal()
                    && settings.headers().isEmpty()) {
                throw new IllegalArgumentException(settings.name() + " needs a key in " + provider.keyVariable()
                        + ", or the base URL of a server that needs none");
            }
            return new KeyCredentials("", HttpEndpoint::bearer);
        });
        return new Access(protocol, url, protocol.route(url, settings.model()), credentials);
    }

    private static Optional<Credentials> credentialsOf(AccessSettings settings) {
        Provider provider = settings.provider();
        return settings.keyed(key -> switch (provider.api()) {
            // What a command prints is as often a gateway's token as an API key.
            case ANTHROPIC ->
                settings.keySource().isPresent()
                        ? Map.of("x-api-key", key, "Authorization", "Bearer " + key)
                        : Map.of("x-api-key", key);
            case GEMINI -> Map.of("x-goog-api-key", key);
            // A token of Microsoft Entra is a JWT.
            case CHAT, RESPONSES ->
                provider == Provider.AZURE && !key.startsWith("eyJ")
                        ? Map.of("api-key", key)
                        : HttpEndpoint.bearer(key);
        });
    }
}
