package dev.tenon.model.catalog;

import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.base.http.ResponseBody;
import dev.tenon.model.internal.protocol.wire.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds a model for a user who has named none. */
public final class ModelDiscovery {
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(2);

    private ModelDiscovery() {}

    /**
     * Returns the name of the usual model of the first provider whose key is set, or else of one that a local Ollama or LM
     * Studio has. A base URL is taken to be an OpenAI-compatible server.
     */
    public static Optional<String> model(Map<String, String> environment, Optional<String> baseUrl)
            throws InterruptedException {
        for (Provider provider : Provider.values()) {
            // Servers that stand in for OpenAI mostly speak only chat completions.
            boolean standIn = provider == Provider.OPENAI_RESPONSES
                    && provider.baseUrl(environment).isPresent();
            // An address that comes without a model is taken for such a server, and is sent no other vendor's key.
            boolean fits = baseUrl.isEmpty() || provider == Provider.OPENAI;
            if (fits && !provider.isLocal() && !provider.isCloud() && !standIn && provider.hasKey(environment)) {
                return Optional.of(provider + "/" + provider.defaultModel());
            }
        }
        for (Provider provider :
                baseUrl.isPresent() ? List.of(Provider.OPENAI) : List.of(Provider.OLLAMA, Provider.LMSTUDIO)) {
            Optional<String> found = servedAt(
                    baseUrl.or(() -> provider.baseUrl(environment)).orElse(provider.defaultUrl()), environment);
            if (found.isPresent()) {
                return Optional.of(provider + "/" + found.get());
            }
        }
        return Optional.empty();
    }

    /** Prefers a model for code, and passes over those that cannot chat or do not run on this machine. */
    private static Optional<String> servedAt(String baseUrl, Map<String, String> environment)
            throws InterruptedException {
        try (ResponseBody body = new HttpEndpoint(baseUrl, "/models", Map.of(), environment, ANSWER_TIMEOUT).get()) {
            return Json.parse(body.text())
                    .path("data")
                    .valueStream()
                    .map(model -> model.path("id").asText())
                    .filter(id -> !id.isEmpty() && !id.matches("(?i).*(?:embed.*|minilm.*|rerank.*|cloud)"))
                    .min(Comparator.comparing(id -> !id.matches("(?i).*(?:code|devstral).*")));
        } catch (IOException notThere) {
            return Optional.empty();
        }
    }
}
