package dev.tenon.app.session;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Providers;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Effort;
import dev.tenon.model.Model;
import dev.tenon.model.Price;
import dev.tenon.model.catalog.ModelDiscovery;
import dev.tenon.model.provider.ModelSetup;
import dev.tenon.tools.settings.ModelSettings;
import dev.tenon.tools.settings.ProviderSettings;
import dev.tenon.tools.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The options that choose a model and say how it answers. */
public final class ModelOptions {
    public static final String HOW_TO_SET_ONE = """
            no model is set, and no local one was found. Set a key, or name a model with --model:
              hosted:  export ANTHROPIC_API_KEY=... (or OPENAI_API_KEY, GEMINI_API_KEY)
              local:   tenon run --model ollama/qwen3-coder "TASK"\
            """;

    public final PromptOptions prompt;

    private final Option<String> model;
    private final Option<String> baseUrl;
    private final Option<String> effort;
    private final Option<Double> temperature;
    private final Option<String> xmlTools;

    /** The model that was opened first, which is the one that --base-url is for. */
    private @Nullable String addressed;

    /** Declares the options of a command that starts an agent, with those for its prompt. */
    public ModelOptions(Options usage) {
        this(usage, usage);
    }

    /** Declares those for the prompt elsewhere. */
    public ModelOptions(Options usage, Options forPrompt) {
        model = usage.option(
                "--model", "PROVIDER/NAME", "Such as anthropic/claude-sonnet-5, openai/gpt-5.5 or ollama/qwen3-coder.");
        baseUrl = usage.option("--base-url", "URL", "The server's address, as its vendor's SDK takes it.");
        effort = usage.option("--effort", "LEVEL", "How hard the model reasons: low, medium, high or max.")
                .offering(List.of(Effort.values()));
        temperature = usage.option("--temperature", "T", "From 0 to 2; by default the model's own.", Double::valueOf);
        xmlTools = usage.flag("--xml-tools", "Call tools in plain text, for a model without tool calling.");
        prompt = new PromptOptions(forPrompt);
    }

    /** Returns the model that the options name, or else the conversation, TENON_MODEL or the settings; or one that is found. */
    public Optional<Model> open(Console console, Settings settings, Optional<LogEntry.ModelChange> earlier)
            throws InterruptedException {
        Optional<String> name = model.value()
                .or(() -> earlier.map(LogEntry.ModelChange::model))
                .or(() -> console.variable("TENON_MODEL"))
                .or(settings::model);
        if (name.isEmpty()) {
            try {
                name = ModelDiscovery.model(
                        console.environmentWithKeys(), baseUrl.value().or(settings::baseUrl));
            } catch (IllegalArgumentException e) {
                throw new UsageException(e);
            }
            name.ifPresent(found -> console.warn("using " + found + "; choose another with --model."));
        }
        return name.map(chosen -> open(chosen, console, settings, earlier));
    }

    /** Returns a model by its name, with these options. */
    public Model open(String name, Console console, Settings settings, Optional<LogEntry.ModelChange> earlier) {
        return open(setUp(name, console, settings, earlier), console);
    }

    /** Returns the model that --model names, set to make one attempt at each request. */
    public Optional<Model> openNamed(Console console, Settings settings) {
        return model.value()
                .map(name ->
                        open(setUp(name, console, settings, Optional.empty()).retries(0), console));
    }

    private static Model open(ModelSetup setup, Console console) {
        Model opened = UsageException.ifInvalid(setup::open);
        console.keys().watch(opened);
        return opened;
    }

    private ModelSetup setUp(String name, Console console, Settings settings, Optional<LogEntry.ModelChange> earlier) {
        ModelSetup setup = UsageException.ifInvalid(() -> Providers.setUp(name, console, settings));
        // An address is for the provider that it was given with, and must not be sent another one's key.
        Predicate<String> sameProvider = other -> other.startsWith(name.substring(0, name.indexOf('/') + 1));
        Optional<String> set = settings.baseUrl()
                .filter(url -> settings.model()
                        .map(sameProvider::test)
                        .orElse(settings.providerOf(name)
                                .flatMap(ProviderSettings::baseUrl)
                                .isEmpty()));
        Optional<String> used = earlier.filter(last ->
                        sameProvider.test(last.model()) && !last.baseUrl().isEmpty())
                .map(LogEntry.ModelChange::baseUrl);
        // The log has an address without its query, which the settings may have.
        addressed = addressed == null ? name : addressed;
        baseUrl.value()
                .filter(url -> sameProvider.test(addressed))
                .or(() -> used.filter(url -> !set.orElse("").startsWith(url + "?")))
                .or(() -> set)
                .ifPresent(setup::baseUrl);
        settings.forModel(name).ifPresent(own -> apply(own, setup));
        apply(
                new ModelSettings(
                        null,
                        null,
                        null,
                        temperature.value().orElse(null),
                        effort.value().orElse(null),
                        xmlTools.isGiven(),
                        null,
                        null),
                setup);
        return setup;
    }

    private static void apply(ModelSettings values, ModelSetup setup) {
        Optional.ofNullable(values.window()).ifPresent(setup::window);
        Optional.ofNullable(values.maxOutput()).ifPresent(setup::maxOutput);
        Optional.ofNullable(values.temperature())
                .ifPresent(value -> UsageException.ifInvalid(() -> setup.temperature(value)));
        Optional.ofNullable(values.effort())
                .map(level -> UsageException.ifInvalid(() -> Effort.parse(level)))
                .ifPresent(setup::effort);
        Optional.ofNullable(values.retries()).ifPresent(setup::retries);
        Optional.ofNullable(values.stallSeconds()).map(Duration::ofSeconds).ifPresent(setup::stallAfter);
        Optional.ofNullable(values.price())
                .map(price -> new Price(
                        price.input(),
                        price.output(),
                        Objects.requireNonNullElse(price.cacheRead(), price.input()),
                        Objects.requireNonNullElse(price.cacheWrite(), price.input())))
                .ifPresent(setup::price);
        if (Objects.equals(values.xmlTools(), true)) {
            setup.xmlTools();
        }
    }
}
