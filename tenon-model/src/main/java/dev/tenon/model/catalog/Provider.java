package dev.tenon.model.catalog;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A service or local server, with its usual address and the variables that hold its key and another address. */
public enum Provider {
    ANTHROPIC(Api.ANTHROPIC, "ANTHROPIC", "https://api.anthropic.com", "claude-sonnet-5"),
    OPENAI_RESPONSES(Api.RESPONSES, "OPENAI", "https://api.openai.com/v1", "gpt-5.5"),
    OPENAI(Api.CHAT, "OPENAI", "https://api.openai.com/v1", "gpt-5.5"),
    GEMINI(Api.GEMINI, "GEMINI", "https://generativelanguage.googleapis.com", "gemini-3.5-flash"),
    OPENROUTER(Api.CHAT, "OPENROUTER", "https://openrouter.ai/api/v1", "anthropic/claude-sonnet-5"),
    DEEPSEEK(Api.CHAT, "DEEPSEEK", "https://api.deepseek.com", "deepseek-v4-pro"),
    GROQ(Api.CHAT, "GROQ", "https://api.groq.com/openai/v1", "openai/gpt-oss-120b"),
    MISTRAL(Api.CHAT, "MISTRAL", "https://api.mistral.ai/v1", "mistral-large-latest"),
    XAI(Api.CHAT, "XAI", "https://api.x.ai/v1", "grok-4.7"),
    OLLAMA(Api.CHAT, "OLLAMA", "http://localhost:11434/v1", ""),
    LMSTUDIO(Api.CHAT, "LMSTUDIO", "http://localhost:1234/v1", ""),
    LLAMACPP(Api.CHAT, "LLAMACPP", "http://localhost:8080/v1", ""),
    AZURE(Api.RESPONSES, "AZURE_OPENAI", "", "gpt-5.5"),
    VERTEX(Api.GEMINI, "VERTEX", "", "gemini-3.5-flash"),
    BEDROCK(Api.ANTHROPIC, "BEDROCK", "", "global.anthropic.claude-sonnet-5");

    /** The kinds of API that providers have. */
    public enum Api {
        CHAT,
        RESPONSES,
        ANTHROPIC,
        GEMINI
    }

    private final Api api;
    private final String defaultUrl;
    private final String defaultModel;

    private final String prefix;

    Provider(Api api, String prefix, String defaultUrl, String defaultModel) {
        this.api = api;
        this.prefix = prefix;
        this.defaultUrl = defaultUrl;
        this.defaultModel = defaultModel;
    }

    /**
     * Returns the provider of {@code PROVIDER/NAME}.
     *
     * @throws IllegalArgumentException if it names none, or no model
     */
    public static Provider of(String model) {
        return Arrays.stream(values())
                .filter(provider -> model.startsWith(provider + "/") && !model.endsWith("/"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + model
                        + "' is not a model; write PROVIDER/NAME. The providers are "
                        + Arrays.stream(values()).map(Provider::toString).collect(joining(", "))
                        + ". For any OpenAI-compatible server, use openai/NAME with its base URL"));
    }

    public Api api() {
        return api;
    }

    public String keyVariable() {
        return prefix + "_API_KEY";
    }

    public String defaultUrl() {
        return defaultUrl;
    }

    /** Returns the model that is taken when only the key is set; nothing for a local server, which is asked. */
    public String defaultModel() {
        return defaultModel;
    }

    public boolean isLocal() {
        return defaultModel.isEmpty();
    }

    /** Tells whether it is a cloud platform, whose address depends on the user's account. */
    public boolean isCloud() {
        return defaultUrl.isEmpty();
    }

    public Optional<String> key(Map<String, String> environment) {
        return firstSet(
                environment,
                keyVariable(),
                switch (this) {
                    case GEMINI -> "GOOGLE_API_KEY";
                    case AZURE -> "AZURE_OPENAI_AD_TOKEN";
                    case BEDROCK -> "AWS_BEARER_TOKEN_BEDROCK";
                    default -> "";
                });
    }

    /** Returns the headers that the environment adds to its requests, a bearer token among them. */
    public Map<String, String> headers(Map<String, String> environment) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        if (this == ANTHROPIC) {
            firstSet(environment, "ANTHROPIC_AUTH_TOKEN")
                    .ifPresent(token -> headers.put("Authorization", "Bearer " + token));
        }
        if (this == ANTHROPIC || this == VERTEX || this == BEDROCK) {
            environment
                    .getOrDefault("ANTHROPIC_CUSTOM_HEADERS", "")
                    .lines()
                    .map(line -> line.split(":", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> headers.put(pair[0].strip(), pair[1].strip()));
        }
        return headers;
    }

    /** Tells whether the environment has a key or a token for it. */
    public boolean hasKey(Map<String, String> environment) {
        return key(environment).isPresent() || headers(environment).containsKey("Authorization");
    }

    /** Returns the address that the environment gives it in place of the usual one. */
    public Optional<String> baseUrl(Map<String, String> environment) {
        return firstSet(environment, prefix + "_BASE_URL").or(() -> switch (this) {
            case OLLAMA -> firstSet(environment, "OLLAMA_HOST").map(Provider::ollamaUrl);
            case AZURE -> firstSet(environment, "AZURE_OPENAI_ENDPOINT");
            case VERTEX -> firstSet(environment, "ANTHROPIC_VERTEX_BASE_URL");
            case BEDROCK -> firstSet(environment, "ANTHROPIC_BEDROCK_BASE_URL", "AWS_ENDPOINT_URL_BEDROCK_RUNTIME");
            default -> Optional.empty();
        });
    }

    /** Ollama's own variable may lack the scheme and the port. */
    private static String ollamaUrl(String host) {
        String server = host.replaceFirst("(?:/v1)?/*$", "").replace("0.0.0.0", "localhost");
        return (server.contains("://") ? server : "http://" + server + (server.matches(".*:\\d+") ? "" : ":11434"))
                + "/v1";
    }

    /** Returns the value of the first of some variables that is not blank. */
    public static Optional<String> firstSet(Map<String, String> environment, String... names) {
        return Stream.of(names)
                .map(name -> environment.getOrDefault(name, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
