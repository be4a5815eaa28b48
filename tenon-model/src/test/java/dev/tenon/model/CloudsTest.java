package dev.tenon.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.tenon.model.provider.ModelSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test has static credentials and a loopback address, so no library looks for a metadata service. */
class CloudsTest {
    @TempDir
    Path home;

    private ScriptedServer server;
    private String url;

    @BeforeEach
    void serve() throws IOException {
        server = new ScriptedServer();
        url = server.url().replace("/v1", "");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private String ask(String name, Map<String, String> variables) throws Exception {
        Map<String, String> environment = new HashMap<>(variables);
        environment.put("HOME", home.toString());
        return new ModelSetup(name, environment)
                .open()
                .send(new Model.Request("", List.of(new Message.User("Go")), List.of()), delta -> {})
                .message()
                .text();
    }

    private static byte[] hmac(byte[] key, String text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(text.getBytes(UTF_8));
    }

    private static String sha256(String text) throws GeneralSecurityException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    }

    @Test
    void azureTakesItsKeyInItsOwnHeader() throws Exception {
        server.responds(200, Replies.responses(""));

        assertThat(ask(
                        "azure/my-deployment",
                        Map.of("AZURE_OPENAI_ENDPOINT", url + "/", "AZURE_OPENAI_API_KEY", "key")))
                .isEqualTo("Done.");
        assertThat(server.targets().get(0) + " " + server.header("api-key") + server.header("Authorization"))
                .isEqualTo("/openai/v1/responses [key][]");
    }

    @Test
    void vertexTradesAServiceAccountForAToken() throws Exception {
        HttpServer tokens = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        tokens.createContext("/", exchange -> {
            ScriptedServer.send(exchange, 200, "{\"access_token\":\"granted\",\"expires_in\":3600}");
            exchange.close();
        });
        tokens.start();
        Path file = Files.writeString(
                home.resolve("account.json"),
                new ObjectMapper()
                        .createObjectNode()
                        .put("type", "service_account")
                        .put("client_id", "1")
                        .put("client_email", "robot@example.test")
                        .put("private_key_id", "1")
                        .put(
                                "token_uri",
                                "http://localhost:" + tokens.getAddress().getPort())
                        .put(
                                "private_key",
                                "-----BEGIN PRIVATE KEY-----\n"
                                        + Base64.getEncoder()
                                                .encodeToString(KeyPairGenerator.getInstance("RSA")
                                                        .generateKeyPair()
                                                        .getPrivate()
                                                        .getEncoded())
                                        + "\n-----END PRIVATE KEY-----\n")
                        .toString());
        Map<String, String> variables = Map.of(
                "VERTEX_BASE_URL",
                url,
                "GOOGLE_CLOUD_PROJECT",
                "p",
                "GOOGLE_CLOUD_LOCATION",
                "us-east5",
                "GOOGLE_APPLICATION_CREDENTIALS",
                file.toString());
        server.responds(200, Replies.anthropic("")).responds(200, Replies.gemini(""));

        try {
            assertThat(ask("vertex/claude-haiku-4-5@20251001", variables) + ask("vertex/gemini-3.5-flash", variables))
                    .isEqualTo("Done.Done.");
        } finally {
            tokens.stop(0);
        }

        assertThat(server.targets())
                .containsExactly(
                        "/v1/projects/p/locations/us-east5/publishers/anthropic/models/claude-haiku-4-5@20251001:streamRawPredict",
                        "/v1/projects/p/locations/us-east5/publishers/google/models/gemini-3.5-flash:streamGenerateContent?alt=sse");
        assertThat(server.header("Authorization")).containsOnly("Bearer granted");
        assertThat(server.requests().get(0).toString())
                .contains("vertex-2023-10-16")
                .doesNotContain("\"model\"");
    }

    @Test
    void bedrockGetsASignatureThatCanBeVerified() throws Exception {
        Files.writeString(
                Files.createDirectory(home.resolve(".aws")).resolve("config"),
                "[default]\nregion = eu-west-1\naws_access_key_id = ID\naws_secret_access_key = secret\n");
        server.then(Replies.bedrock(""));

        assertThat(ask("bedrock/eu.anthropic.claude-haiku-4-5-20251001-v1:0", Map.of("BEDROCK_BASE_URL", url)))
                .isEqualTo("Done.");

        String time = server.header("X-Amz-Date").get(0);
        String scope = time.substring(0, 8) + "/eu-west-1/bedrock/aws4_request";
        String payload = sha256(server.requests().get(0).toString());
        String canonical = String.join(
                "\n",
                "POST",
                "/model/eu.anthropic.claude-haiku-4-5-20251001-v1%253A0/invoke-with-response-stream",
                "",
                "host:" + server.header("Host").get(0),
                "x-amz-content-sha256:" + payload,
                "x-amz-date:" + time,
                "",
                "host;x-amz-content-sha256;x-amz-date",
                payload);
        byte[] key = "AWS4secret".getBytes(UTF_8);
        for (String part : scope.split("/", -1)) {
            key = hmac(key, part);
        }
        assertThat(server.header("Authorization").get(0))
                .startsWith("AWS4-HMAC-SHA256 Credential=ID/" + scope)
                .endsWith(HexFormat.of()
                        .formatHex(hmac(key, String.join("\n", "AWS4-HMAC-SHA256", time, scope, sha256(canonical)))));
        assertThat(server.requests().get(0).toString())
                .contains("bedrock-2023-05-31")
                .doesNotContain("\"model\"", "\"stream\"");
    }

    @Test
    void bedrockAlsoTakesABearerTokenAndOtherModels() throws Exception {
        server.says("Done.");

        ask(
                "bedrock/openai.gpt-oss-120b-1:0",
                Map.of("BEDROCK_BASE_URL", url, "AWS_REGION", "us-east-1", "AWS_BEARER_TOKEN_BEDROCK", "token"));

        assertThat(server.targets().get(0) + server.header("Authorization"))
                .isEqualTo("/openai/v1/chat/completions[Bearer token]");
    }

    @ParameterizedTest
    @CsvSource({"azure/a,AZURE_OPENAI_ENDPOINT", "vertex/a,GOOGLE_CLOUD_PROJECT", "bedrock/a,AWS_REGION"})
    void whatIsMissingIsNamed(String name, String variable) {
        assertThatThrownBy(() -> new ModelSetup(name, Map.of("HOME", home.toString())).open())
                .hasMessageContaining(variable);
    }
}
