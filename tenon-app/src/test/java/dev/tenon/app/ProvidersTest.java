package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.tenon.model.Replies;
import dev.tenon.model.ScriptedServer;
import dev.tenon.model.catalog.KnownModel;
import dev.tenon.model.catalog.Provider;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How teams reach their models. */
class ProvidersTest extends WithModel {
    private static final String SECRET = "tok-0123456789abcdef";

    private String logs() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("home/sessions"))) {
            return Files.readString(files.findFirst().orElseThrow());
        }
    }

    @Test
    void aBearerTokenAndCustomHeadersAreSent() {
        environment.putAll(Map.of(
                "ANTHROPIC_BASE_URL",
                server.url(),
                "ANTHROPIC_AUTH_TOKEN",
                SECRET,
                "ANTHROPIC_CUSTOM_HEADERS",
                "X-Team: a:b\nX-Cost: 7",
                "GEMINI_BASE_URL",
                server.url(),
                "GOOGLE_API_KEY",
                "google"));
        server.responds(200, Replies.anthropic("")).responds(200, Replies.gemini(""));

        assertThat(task("--model", "anthropic/claude-sonnet-5").code()
                        + task("--model", "gemini/gemini-3.5-flash").code())
                .isZero();

        assertThat(Stream.of("Authorization", "X-Team", "X-Cost", "x-api-key", "x-goog-api-key")
                        .map(server::header))
                .containsExactly(
                        List.of("Bearer " + SECRET, ""),
                        List.of("a:b", ""),
                        List.of("7", ""),
                        List.of("", ""),
                        List.of("", "google"));
    }

    @Test
    void aNamedProvidersKeyCommandRunsAgainAfterA401AndNoSecretIsShown() throws IOException {
        write(folder.resolve("home/key.sh"), "echo x >> count; echo " + SECRET + "-$(wc -l < count)");
        write(root.resolve("leak.txt"), SECRET + "-2 and route-0123456789abcdef");
        settings("{'providers': {'corp': {'protocol': 'openai', 'baseUrl': '" + server.url()
                + "', 'headers': {'X-Route': '${ROUTE}'}, 'keyCommand': 'sh key.sh'}}}");
        environment.putAll(Map.of(
                "ROUTE",
                "route-0123456789abcdef",
                "OPENAI_API_KEY",
                "vendor",
                "ANTHROPIC_AUTH_TOKEN",
                "a",
                "GOOGLE_API_KEY",
                "b"));
        server.responds(401, "{}");
        inTurn("exec {'command': 'cat leak.txt; echo [$ROUTE$ANTHROPIC_AUTH_TOKEN$GOOGLE_API_KEY]'}")
                .says("Done.");

        Ran ran = task("--model", "corp/small", "--mode", "full");

        assertThat(server.header("Authorization"))
                .containsExactly("Bearer " + SECRET + "-1", "Bearer " + SECRET + "-2", "Bearer " + SECRET + "-2");
        assertThat(server.header("X-Route")).containsOnly("route-0123456789abcdef");
        assertThat(results().get(0)).contains("withheld", "[]");
        assertThat(ran.events() + logs() + server.requests()).doesNotContain("0123456789abcdef");
    }

    @Test
    void aKeyCommandThatFailsIsReported() throws IOException {
        settings("{'providers': {'openai': {'keyCommand': 'echo log in first >&2; exit 3'}}}");

        assertThat(task().ofType("error").toString()).contains("ended with 3. log in first");
        assertThat(server.requests()).isEmpty();
    }

    @Test
    void theChatStoresATypedKeyForItsOwnerAlone() throws IOException {
        server.says("One.").says("Two.");

        tenon("/model\nopenai\n" + server.url() + "\n" + SECRET + "\nsmall\ny\nHello\n");
        task();

        assertThat(server.header("Authorization")).containsExactly("Bearer " + SECRET, "Bearer " + SECRET);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("home/keys.env"))))
                .isEqualTo("rw-------");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SSL_CERT_FILE", "NODE_EXTRA_CA_CERTS", "SSL_CERT_DIR"})
    void aCompanysAuthorityIsTrustedOnceItIsNamed(String variable) throws Exception {
        List<String> paths = new CopyOnWriteArrayList<>();
        HttpsServer secure = secureServer();
        secure.createContext("/", exchange -> {
            paths.add(exchange.getRequestURI().getPath());
            ScriptedServer.send(exchange, 200, Replies.chat(""));
            exchange.close();
        });
        secure.start();
        String url = "https://localhost:" + secure.getAddress().getPort();
        try {
            assertThat(task("--base-url", url).ofType("error").toString()).contains(variable);

            environment.putAll(Map.of(
                    variable,
                    folder.resolve(variable.endsWith("DIR") ? "certs" : "certs/ca.pem")
                            .toString(),
                    "OTEL_EXPORTER_OTLP_ENDPOINT",
                    url));
            assertThat(task("--base-url", url).code()).isZero();
            tenon("", "skills", "install", url + "/SKILL.md");
        } finally {
            secure.stop(0);
        }
        assertThat(paths).contains("/chat/completions", "/v1/traces", "/v1/metrics", "/SKILL.md");
    }

    private HttpsServer secureServer() throws Exception {
        Path store = folder.resolve("keys.p12");
        assertThat(new ProcessBuilder(
                                System.getProperty("java.home") + "/bin/keytool",
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-alias",
                                "a",
                                "-dname",
                                "CN=localhost",
                                "-ext",
                                "san=dns:localhost",
                                "-storepass",
                                "secret",
                                "-keystore",
                                store.toString())
                        .start()
                        .waitFor())
                .isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        write(
                folder.resolve("certs/ca.pem"),
                "# Ours\n-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(keys.getCertificate("a").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, "secret".toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        HttpsServer secure = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(context));
        return secure;
    }

    @Test
    void theDoctorTriesANamedModel() {
        inTurn("ping {'word': 'pong'}").says("pong").responds(401, "{}");

        assertThat(tenon("", "doctor", "--model", "openai/small").out())
                .contains("The model calls tools.", "The server reports tokens.");
        assertThat(tenon("", "doctor", "--model", "openai/small").out()).contains("Try --xml-tools");
        assertThat(tenon("", "doctor", "--model", "openai/small").out()).contains("Check the API key.");
        tenon("", "doctor");
        assertThat(server.requests()).hasSize(3);
    }

    @Test
    void everyModelThatTheDocsAndDefaultsNameIsInTheTableWithoutAShutdown() throws IOException {
        List<String> names = new ArrayList<>(Stream.of(Provider.values())
                .filter(provider -> !provider.isLocal())
                .map(provider -> provider + "/" + provider.defaultModel())
                .toList());
        StringBuilder text = new StringBuilder(Files.readString(Path.of("../README.md"))
                + tenon("", "run", "--help").out());
        try (Stream<Path> docs = Files.list(Path.of("../docs"));
                Stream<Path> examples = Files.walk(Path.of("../examples/java/src"))) {
            for (Path file :
                    Stream.concat(docs, examples).filter(Files::isRegularFile).toList()) {
                text.append(Files.readString(file));
            }
        }
        Pattern.compile("\\b[a-z-]+/(?:[a-z]+\\.)*(?:claude|gpt|gemini|grok|deepseek|mistral)-[\\w.-]*\\w")
                .matcher(text)
                .results()
                .forEach(name -> names.add(name.group()));

        assertThat(names)
                .contains("openai/gpt-5.5")
                .allMatch(name -> KnownModel.named(name)
                        .filter(known -> known.shutdown().isEmpty())
                        .isPresent());
    }
}
