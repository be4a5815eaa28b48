package dev.tenon.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.model.catalog.ModelDiscovery;
import dev.tenon.model.provider.ModelSetup;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelSetupTest {
    private static final Model.Request HELLO = new Model.Request("", List.of(new Message.User("Hello")), List.of());

    private static Profile profile(String name) {
        return new ModelSetup(name, Map.of()).key("k").open().profile();
    }

    @Test
    void aKeyInTheEnvironmentPicksItsProvider() throws Exception {
        assertThat(ModelDiscovery.model(Map.of("GEMINI_API_KEY", "k", "OPENAI_API_KEY", " "), Optional.empty())
                        .orElseThrow())
                .startsWith("gemini/");
        assertThat(ModelDiscovery.model(Map.of("OPENAI_API_KEY", "k"), Optional.empty())
                        .orElseThrow())
                .startsWith("openai-responses/");
        assertThat(ModelDiscovery.model(
                                Map.of("ANTHROPIC_API_KEY", "k", "OPENAI_API_KEY", "k"), Optional.of("http://stand.in"))
                        .orElseThrow())
                .startsWith("openai/");
    }

    @Test
    void withoutAKeyALocalServerIsAskedForAModelThatCanCode() throws Exception {
        try (ScriptedServer server = new ScriptedServer()) {
            server.responds(200, "{\"data\":[{\"id\":\"big:cloud\"}]}")
                    .responds(200, "{\"data\":[{\"id\":\"code-embed\"},{\"id\":\"llama\"},{\"id\":\"qwen-coder\"}]}");
            Map<String, String> environment = Map.of(
                    "OLLAMA_HOST", server.url().replaceAll("http://|/v1", ""), "LMSTUDIO_BASE_URL", server.url());

            assertThat(ModelDiscovery.model(environment, Optional.empty())).contains("lmstudio/qwen-coder");
            assertThat(server.targets()).containsExactly("/v1/models", "/v1/models");
        }
    }

    @Test
    void aPriceIsKnownOnlyForTheVeryModel() {
        assertThat(profile("anthropic/claude-haiku-4-5-20251001")
                        .costOf(new Usage(3_000_000, 1_000_000, 1_000_000, 1_000_000, 0)))
                .contains(1 + 5 + 0.1 + 1.25);
        assertThat(profile("openrouter/anthropic/claude-haiku-4.5").window()).isEqualTo(200_000);
        assertThat(profile("openai/gpt-5.5-ultra").price()).isEmpty();
        assertThat(new ModelSetup("ollama/gpt-5", Map.of()).window(9000).open().profile())
                .isEqualTo(new Profile("ollama/gpt-5", "", 9000, Optional.of(new Price(0, 0, 0, 0))));
    }

    @Test
    void aProfileHasNoSecretOfItsAddress() {
        assertThat(new ModelSetup("openai/a", Map.of())
                        .baseUrl("http://me:pw@host/v1?key=k")
                        .open()
                        .profile()
                        .baseUrl())
                .isEqualTo("http://host/v1");
    }

    @Test
    void requestsGoThroughTheProxyWithItsPassword() throws Exception {
        try (ScriptedServer proxy = new ScriptedServer().says("Hi")) {
            Map<String, String> environment = Map.of("HTTP_PROXY", proxy.url().replace("//", "//me:pw@"));

            new ModelSetup("openai/a", environment)
                    .baseUrl("http://model.invalid/v1")
                    .open()
                    .send(HELLO, delta -> {});

            assertThat(proxy.targets()).containsExactly("http://model.invalid/v1/chat/completions");
            assertThat(proxy.header("Proxy-Authorization")).containsExactly("Basic bWU6cHc=");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "api.example.org,true",
        "a.inner.test,false",
        "inner.test,false",
        "winner.test,true",
        "localhost,false",
        "other:8443,false",
        "other,true"
    })
    void noProxyExemptsHosts(String host, boolean proxied) {
        Map<String, String> environment = Map.of("https_proxy", "proxy:3128", "NO_PROXY", ".inner.test, other:8443");

        assertThat(HttpEndpoint.proxyFor(URI.create("https://" + host), environment)
                        .isPresent())
                .isEqualTo(proxied);
    }
}
