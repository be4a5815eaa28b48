package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.http.HttpApiServer;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.mcp.server.ExposedTools;
import dev.tenon.app.mcp.server.Workspaces;
import dev.tenon.app.usage.Options;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpApiServerTest {
    private static final String TEMPLATE =
            "PROMPT = '<instruction>%s</instruction>\\\n<code>%s</code>\\\n<update>%s</update>'\nSPLIT = '<code></code><update></update>'\n";

    @TempDir
    Path root;

    @TempDir
    Path home;

    private Workspaces workspaces;
    private HttpApiServer server;

    @BeforeEach
    void serve() throws IOException {
        Console console = new Console(
                InputStream.nullInputStream(),
                System.out,
                System.err,
                Map.of("TENON_HOME", home.toString(), "TENON_API_KEY", "key"),
                root,
                false,
                false);
        workspaces = new Workspaces(console, new PermissionOptions(new Options()));
        server = new HttpApiServer(
                console,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                workspaces,
                root,
                new ExposedTools());
    }

    @AfterEach
    void stop() {
        server.close();
        workspaces.close();
    }

    /** Starts a request whose headers are parted by semicolons; a header that is given takes the place of the usual one. */
    private Socket begin(String target, String headers, int length) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
        String own = Stream.of(
                        "Host: localhost",
                        "Authorization: Bearer key",
                        "Content-Length: " + length,
                        "Connection: close")
                .filter(usual -> !headers.contains(usual.substring(0, usual.indexOf(':'))))
                .collect(joining("\r\n", headers.isEmpty() ? "" : headers.replace(";", "\r\n") + "\r\n", "\r\n\r\n"));
        socket.getOutputStream().write((target + " HTTP/1.1\r\n" + own).getBytes(UTF_8));
        return socket;
    }

    private String send(String target, String headers, String body) throws IOException {
        try (Socket socket = begin(target, headers, body.getBytes(UTF_8).length)) {
            socket.getOutputStream().write(body.getBytes(UTF_8));
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private String merge(String message) throws IOException {
        ObjectNode request = JsonNodeFactory.instance.objectNode().put("model", "auto");
        request.putArray("messages").addObject().put("role", "user").put("content", message);
        String response = send("POST /v1/chat/completions", "", request.toString());
        return new ObjectMapper()
                .readTree(response.substring(response.indexOf("\r\n\r\n")))
                .at("/choices/0/message/content")
                .asText(response);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', emptyValue = "", textBlock = """
        GET /                    | ''                                | ''  | 200
        GET /health              | Authorization: none               | ''  | 200
        GET /v1/models           | Authorization: Bearer wrong       | ''  | 401
        GET /v1/models           | Host: rebound.example             | ''  | 403
        POST /mcp                | Origin: http://other.example      | {}  | 403
        POST /v1/compact         | Content-Length: 9000000           | ''  | 413
        POST /v1/compact         | ''                                | {   | 400
        POST /v1/compact         | ''                                | ''  | 400
        POST /v1/embeddings      | ''                                | []  | 400
        POST /mcp                | Mcp-Session-Id: gone              | {}  | 404
        GET /mcp                 | ''                                | ''  | 405
        GET /v2                  | ''                                | ''  | 404
        """)
    void eachRequestGetsItsStatus(String target, String headers, String body, int status) throws IOException {
        assertThat(send(target, headers, body)).startsWith("HTTP/1.1 " + status);
    }

    @Test
    @Timeout(60)
    void tooManyBytesAtOnceGet429UntilTheyHaveGone() throws IOException {
        List<Socket> slow = new ArrayList<>();
        for (int client = 0; client < 4; client++) {
            slow.add(begin("POST /v1/compact", "", 8 << 20));
            slow.get(client).getOutputStream().write(new byte[(8 << 20) - 1]);
        }
        String response;
        do {
            response = send("POST /v1/embeddings", "", "{\"input\":\"a\"}");
        } while (response.startsWith("HTTP/1.1 200"));

        assertThat(response).startsWith("HTTP/1.1 429").containsIgnoringCase("Retry-After: 1");
        for (Socket socket : slow) {
            socket.close();
        }
        assertThat(send("POST /v1/embeddings", "", "{\"input\":\"a\"}")).startsWith("HTTP/1.1 200");
    }

    @Test
    void theCodeAndTheEditMayHoldTheVeryTags() throws IOException {
        String code = "import os\n\n" + TEMPLATE + "LIMIT = 1\n";

        assertThat(merge("<instruction>Raise it</instruction>\n<code>" + code
                        + "</code>\n<update># ... existing code ...\n" + TEMPLATE + "LIMIT = 2\n</update>"))
                .isEqualTo(code.replace("= 1", "= 2"));
        assertThat(
                        merge(
                                "<instruction>Send <instruction>x</instruction><code>y</code></instruction><code>a = 1\nb = 2\n</code><update>a = 1\nb = 3\n</update>"))
                .isEqualTo("a = 1\nb = 3\n");
        assertThat(merge("<code>x</code>")).contains("400", "The message must be");
    }

    @Test
    void theLanguageIsInferredSoThatABrokenMergeIsRefused() throws IOException {
        assertThat(
                        merge(
                                "<code>def f(x):\n    y = x\n    return y\n</code><update>def f(x):\n    y = = x\n    # ... existing code ...\n</update>"))
                .contains("422", "unsound");
    }

    @Test
    void anotherAddressThanThisMachinesNeedsAKey() {
        Console keyless =
                new Console(InputStream.nullInputStream(), System.out, System.err, Map.of(), root, false, false);

        assertThatThrownBy(() ->
                        new HttpApiServer(keyless, new InetSocketAddress(0), workspaces, root, new ExposedTools()))
                .hasMessageContaining("TENON_API_KEY");
    }
}
