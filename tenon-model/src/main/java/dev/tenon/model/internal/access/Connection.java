package dev.tenon.model.internal.access;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.base.http.ResponseBody;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Profile;
import dev.tenon.model.catalog.KnownModel;
import dev.tenon.model.catalog.Provider;
import dev.tenon.model.internal.http.Credentials;
import dev.tenon.model.internal.http.ProviderClient;
import dev.tenon.model.internal.protocol.HttpModel;
import dev.tenon.model.internal.protocol.Protocol;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The way to one model's server. */
public final class Connection {
    private static final Duration LOOKUP_TIMEOUT = Duration.ofSeconds(5);

    private final AccessSettings settings;
    private final Duration silence;
    private final Access access;
    private final Credentials credentials;

    /** Throws {@link IllegalArgumentException} if something that the provider needs is not set. */
    public Connection(AccessSettings settings, Duration silence) {
        this.settings = settings;
        this.silence = silence;
        access = Access.of(settings);
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(access.protocol().headers());
        headers.putAll(settings.headers());
        credentials = new WithHeaders(access.credentials(), headers);
    }

    /** Returns a model that makes one attempt at each request. With {@code keepsWindow}, the profile's window is the user's. */
    public Model open(RequestTarget target, Profile profile, boolean keepsWindow) {
        HttpModel plain =
                new HttpModel(access.protocol(), target, client(access.baseUrl(), access.route(), silence), profile);
        if (settings.provider() != Provider.OLLAMA) {
            return plain;
        }
        String server = access.baseUrl().replaceFirst("/v1/*(?=\\?|$)", "");
        return new OllamaModel(
                plain,
                client(server, "/api/show", LOOKUP_TIMEOUT),
                keepsWindow,
                (window, thinks) -> new HttpModel(
                        Protocol.OLLAMA,
                        new RequestTarget(
                                target.provider(),
                                target.model(),
                                target.temperature(),
                                target.effort().filter(level -> thinks),
                                target.maxOutput(),
                                new RequestTarget.Abilities(Optional.empty(), Optional.empty(), window)),
                        client(server, Protocol.OLLAMA.route(server, target.model()), silence),
                        new Profile(profile.name(), profile.baseUrl(), window, profile.price())));
    }

    /** Asks the server which models it has. If that tells nothing, returns what Tenon's table has for the provider's usual address. */
    public List<String> modelNames() throws InterruptedException {
        List<String> told = settings.provider().isCloud() ? List.of() : askForNames();
        return told.isEmpty() && settings.baseUrl().isEmpty() ? KnownModel.namesOf(settings.provider()) : told;
    }

    private List<String> askForNames() throws InterruptedException {
        try (ResponseBody body = new HttpEndpoint(
                        access.baseUrl(),
                        access.protocol().routeOfModels(access.baseUrl()),
                        credentials.headers(URI.create(access.baseUrl()), new byte[0]),
                        settings.environment(),
                        LOOKUP_TIMEOUT)
                .get()) {
            JsonNode list = Json.parse(body.text());
            return Stream.of("data", "models")
                    .flatMap(field -> list.path(field).valueStream())
                    .map(model ->
                            model.path("id").asText(model.path("name").asText()).replaceFirst("^models/", ""))
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
        } catch (IOException | ModelException e) {
            return List.of();
        }
    }

    private ProviderClient client(String baseUrl, String route, Duration timeout) {
        return new ProviderClient(
                new HttpEndpoint(baseUrl, route, settings.headers(), settings.environment(), timeout),
                settings.model(),
                credentials);
    }
}
