package dev.tenon.model.provider;

import dev.tenon.model.Effort;
import dev.tenon.model.Model;
import dev.tenon.model.Price;
import dev.tenon.model.Profile;
import dev.tenon.model.catalog.KnownModel;
import dev.tenon.model.catalog.Provider;
import dev.tenon.model.internal.access.AccessSettings;
import dev.tenon.model.internal.access.Connection;
import dev.tenon.model.internal.http.ProviderClient;
import dev.tenon.model.internal.layer.CallsInText;
import dev.tenon.model.internal.layer.RejectedContentFallback;
import dev.tenon.model.internal.layer.Retries;
import dev.tenon.model.internal.layer.ThinkingBinding;
import dev.tenon.model.internal.layer.UnknownModelAdvice;
import dev.tenon.model.internal.layer.XmlTools;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;

/** Gathers what a model is opened with. */
public final class ModelSetup {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);

    /** Local servers are usually started with far less than their models could take. */
    private static final int LOCAL_WINDOW = 32_768;

    private final Provider provider;
    private final String name;
    private final Map<String, String> environment;
    private Optional<String> baseUrl = Optional.empty();
    private Optional<String> key = Optional.empty();
    private Optional<Callable<String>> keySource = Optional.empty();
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The address of a provider of the caller's own, which is no part of a conversation's record. */
    private Optional<String> ownUrl = Optional.empty();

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
        this(name, Provider.of(name), environment);
        baseUrl = provider.baseUrl(environment);
        key = provider.key(environment);
        headers.putAll(provider.headers(environment));
    }

    /**
     * Names a model of a provider of the caller's own, such as a company's gateway. No vendor's key is sent to it.
     *
     * @param like the built-in provider whose protocol it speaks, such as {@code anthropic} or {@code openai}
     */
    public ModelSetup(String name, String like, String baseUrl, Map<String, String> environment) {
        this(name, Provider.of(like + "/NAME"), environment);
        ownUrl = Optional.of(baseUrl);
    }

    private ModelSetup(String name, Provider provider, Map<String, String> environment) {
        this.name = name;
        this.provider = provider;
        this.environment = Map.copyOf(environment);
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

    /** Has the key asked for before the first request, and again whenever the server answers 401. */
    public ModelSetup keyFrom(Callable<String> source) {
        keySource = Optional.of(source);
        return this;
    }

    /** Adds a header to each request, in place of any of Tenon's own. */
    public ModelSetup header(String header, String value) {
        headers.put(header, value);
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
        AccessSettings settings = new AccessSettings(
                name, provider, baseUrl.or(() -> ownUrl), key, keySource, Map.copyOf(headers), environment);
        Optional<KnownModel> known = provider.isLocal() ? Optional.empty() : KnownModel.named(name);
        RequestTarget target = new RequestTarget(
                name.substring(0, name.indexOf('/')),
                settings.model(),
                temperature.filter(
                        value -> known.map(KnownModel::takesTemperature).orElse(true)),
                effort,
                maxOutput.map(tokens ->
                        Math.min(tokens, known.map(KnownModel::maxOutput).orElse(tokens))),
                new RequestTarget.Abilities(known.map(KnownModel::efforts), known.map(KnownModel::maxOutput), 0));
        Connection connection = new Connection(settings, silence);
        Model once = connection.open(target, profile(known), window.isPresent());
        Model calling = xmlTools ? new XmlTools(once) : new CallsInText(once);
        Model patient = new RejectedContentFallback(new Retries(calling, retries, FIRST_PAUSE));
        return new UnknownModelAdvice(
                target.isClaude() ? new ThinkingBinding(patient) : patient,
                connection::modelNames,
                known.map(KnownModel::shutdown).orElse(""));
    }

    private Profile profile(Optional<KnownModel> known) {
        boolean free = provider.isLocal() && key.isEmpty() && !name.endsWith("cloud");
        return new Profile(
                name,
                baseUrl.orElse("").replaceFirst("\\?.*", "").replaceFirst("//[^/]*@", "//"),
                window.or(() -> known.map(KnownModel::window))
                        .orElse(provider.isLocal() ? LOCAL_WINDOW : Profile.USUAL_WINDOW),
                price.or(() -> free ? Optional.of(new Price(0, 0, 0, 0)) : known.map(KnownModel::price)));
    }
}
