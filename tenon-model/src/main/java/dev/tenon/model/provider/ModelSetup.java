package dev.tenon.model.provider;

import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.model.Effort;
import dev.tenon.model.Model;
import dev.tenon.model.Price;
import dev.tenon.model.Profile;
import dev.tenon.model.catalog.KnownModel;
import dev.tenon.model.catalog.Provider;
import dev.tenon.model.internal.http.ProviderClient;
import dev.tenon.model.internal.layer.RejectedContentFallback;
import dev.tenon.model.internal.layer.Retries;
import dev.tenon.model.internal.layer.XmlTools;
import dev.tenon.model.internal.protocol.HttpModel;
import dev.tenon.model.internal.protocol.Protocol;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Gathers what a model is opened with. */
public final class ModelSetup {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);

    /** Local servers are usually started with far less than their models could take. */
    private static final int LOCAL_WINDOW = 32_768;

    private final Provider provider;
    private final String model;
    private final Map<String, String> environment;
    private Optional<String> baseUrl;
    private Optional<String> key;
    private Optional<Double> temperature = Optional.empty();
    private Optional<Effort> effort = Optional.empty();
    private Optional<Integer> maxOutput = Optional.empty();
    private Optional<Integer> window = Optional.empty();
    private Optional<Price> price = Optional.empty();
    private Duration silence = ProviderClient.DEFAULT_SILENCE;
    private int retries = Retries.DEFAULT;
    private boolean xmlTools;

    /**
     * Names a model as {@code PROVIDER/NAME}.
     *
     * @param environment the variables that its key, its address and any proxy are taken from
     * @throws IllegalArgumentException if the name has no known provider
     */
    public ModelSetup(String name, Map<String, String> environment) {
        provider = Provider.of(name);
        model = name.substring(name.indexOf('/') + 1);
        this.environment = Map.copyOf(environment);
        baseUrl = provider.baseUrl(environment);
        key = provider.key(environment);
    }

    /** Gives the server's address, as the vendor's own SDK takes it. */
    public ModelSetup baseUrl(String url) {
        baseUrl = Optional.of(url);
        return this;
    }

    /** Gives the key; an empty one for none. */
    public ModelSetup key(String secret) {
        key = Optional.of(secret);
        return this;
    }

    public ModelSetup temperature(double value) {
        if (!(value >= 0 && value <= 2)) {
            throw new IllegalArgumentException("the temperature must be from 0 to 2");
        }
        temperature = Optional.of(value);
        return this;
    }

    public ModelSetup effort(Effort level) {
        effort = Optional.of(level);
        return this;
    }

    /** Limits the tokens of one answer. */
    public ModelSetup maxOutput(int tokens) {
        maxOutput = Optional.of(tokens);
        return this;
    }

    /** Says how many tokens a request may have; by default, what Tenon's table says. */
    public ModelSetup window(int tokens) {
        window = Optional.of(tokens);
        return this;
    }

    /** Says what it costs; by default, what Tenon's table says. */
    public ModelSetup price(Price dollars) {
        price = Optional.of(dollars);
        return this;
    }

    /** Says after how long a silence an answer counts as stalled; by default, five minutes. */
    public ModelSetup stallAfter(Duration time) {
        silence = time;
        return this;
    }

    /** Says how often a request is sent again after a failure that may pass; by default, six times. */
    public ModelSetup retries(int times) {
        retries = times;
        return this;
    }

    /** Has tools described and called in plain text, for a model without tool calling. */
    public ModelSetup xmlTools() {
        xmlTools = true;
        return this;
    }

    /**
     * Returns the model; nothing is sent yet.
     *
     * @throws IllegalArgumentException if the key is missing, or it, the address or the proxy is malformed
     */
    public Model open() {
        RequestTarget target = new RequestTarget(provider.toString(), model, temperature, effort, maxOutput);
        ProviderClient service = service(protocol().route(url(), model));
        Model once = new HttpModel(protocol(), target, service, profile(target.name()));
        return new RejectedContentFallback(new Retries(xmlTools ? new XmlTools(once) : once, retries, FIRST_PAUSE));
    }

    private Protocol protocol() {
        return Protocol.valueOf(provider.api().name());
    }

    private String url() {
        return baseUrl.orElse(provider.defaultUrl());
    }

    private ProviderClient service(String route) {
        if (key.isEmpty() && baseUrl.isEmpty() && !provider.isLocal()) {
            throw new IllegalArgumentException(provider + "/" + model + " needs a key in " + provider.keyVariable()
                    + ", or the base URL of a server that needs none");
        }
        return new ProviderClient(
                new HttpEndpoint(url(), route, protocol().headers(key.orElse("")), environment, silence),
                model,
                key.orElse(""));
    }

    private Profile profile(String name) {
        Optional<KnownModel> known = provider.isLocal() ? Optional.empty() : KnownModel.named(model);
        boolean free = provider.isLocal() && key.isEmpty() && !model.endsWith("cloud");
        return new Profile(
                name,
                baseUrl.orElse("").replaceFirst("\\?.*", "").replaceFirst("//[^/]*@", "//"),
                window.or(() -> known.map(KnownModel::window))
                        .orElse(provider.isLocal() ? LOCAL_WINDOW : Profile.USUAL_WINDOW),
                price.or(() -> free ? Optional.of(new Price(0, 0, 0, 0)) : known.map(KnownModel::price)));
    }
}
