package dev.tenon.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.tenon.model.ScriptedServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatsTest extends InProcess {
    private static final String HOSTILE = "<img src=x><script>document.title='owned'</script>";

    private JsonNode stats(String log) throws IOException {
        Files.write(
                root.resolve("log.jsonl"),
                ("\uFEFF" + log.replace('\'', '"').replace("\n", "\r\n")).getBytes(UTF_16LE));
        return new ObjectMapper()
                .readTree(tenon("", "stats", "log.jsonl", "--json").out());
    }

    private Result runTask() throws IOException {
        try (ScriptedServer server = new ScriptedServer()
                .calls("read {\"path\":\"a.py\"}", "edit {\"path\":\"a.py\",\"oldText\":\"no\",\"newText\":\"x\"}")
                .calls("write {\"path\":\"b\",\"content\":\"x\"}")
                .says("Private words.")) {
            return tenon("", "run", HOSTILE, "--model", "openai/gpt-5", "--base-url", server.url());
        }
    }

    @Test
    void theFiguresOfARunComeWithAdviceForThoseThatAreOff() throws IOException {
        assertThat(tenon("", "stats").out()).startsWith("0 conversations");
        runTask();

        JsonNode stats =
                new ObjectMapper().readTree(tenon("", "stats", "--json").out());

        assertThat(stats.get("tokensPerEdit").asDouble()).isEqualTo(3 * 107);
        assertThat(stats.get("advice")).singleElement().asString().contains("Under 92%");
        assertThat(tenon("", "stats", stats.at("/conversations/0/id").asText()).out())
                .contains("50%  replace 0/1, write 1/1", "Under 92%");
    }

    @Test
    void aReplyThatClaudeCodeSpreadsOverLinesCountsOnce() throws IOException {
        String usage =
                "'model':'claude-haiku-4-5','usage':{'input_tokens':100000,'cache_read_input_tokens':1000000,'output_tokens':20000}";
        JsonNode stats = stats("""
                {'type':'user','isMeta':true,'message':{'content':'Caveat'}}
                {'type':'user','timestamp':'2026-01-05T10:00:00Z','message':{'content':'Fix it'}}
                {'type':'assistant','message':{'id':'m1',USAGE,'content':[{'type':'tool_use','id':'a','name':'Edit','input':{'file_path':'/a'}}]}}
                {'type':'user','message':{'content':[{'type':'tool_result','tool_use_id':'a','is_error':true,'content':'Not found'}]}}
                {'type':'assistant','message':{'id':'m1',USAGE,'content':[{'type':'tool_use','id':'b','name':'Write','input':{'file_path':'/b'}}]}}
                {'type':'user','timestamp':'2026-01-05T10:00:09Z','message':{'content':[{'type':'tool_result','tool_use_id':'b','content':'ok'}]}}
                {'type':'assistant','message':{'id':'m2',USAGE,'content':[{'type':'text','text':'Done'}]}}
                {'type':'assis""".replace("USAGE", usage));

        assertThat(Stream.of("tasks", "tokensPerEdit", "applySuccessRate", "secondsToFirstEdit", "costPerTask")
                        .map(field -> stats.get(field).asDouble()))
                .containsExactly(1.0, 2_240_000.0, 0.5, 9.0, 0.6);
    }

    @Test
    void codexsTotalsAndShellCommandsAreUnderstood() throws IOException {
        JsonNode stats = stats("""
                {'type':'turn_context','payload':{'model':'unheard-of'}}
                {'payload':{'type':'message','role':'user','content':[{'text':'<environment_context>'}]}}
                {'payload':{'type':'message','role':'user','content':[{'text':'Fix it'}]}}
                {'payload':{'type':'function_call','call_id':'a','name':'shell','arguments':'{\\'command\\':[\\'bash\\',\\'-lc\\',\\'rg total\\']}'}}
                {'payload':{'type':'token_count','info':{'total_token_usage':{'input_tokens':100,'output_tokens':10}}}}
                {'payload':{'type':'function_call_output','call_id':'a','output':'a.py:1'}}
                {'payload':{'type':'token_count','info':{'total_token_usage':{'input_tokens':100,'output_tokens':10}}}}
                {'payload':{'type':'custom_tool_call','call_id':'b','name':'apply_patch','input':'*** Begin Patch'}}
                {'payload':{'type':'custom_tool_call_output','call_id':'b','output':'Success.'}}
                {'payload':{'type':'message','role':'assistant','content':[{'text':'Done'}]}}
                {'payload':{'type':'token_count','info':{'total_token_usage':{'input_tokens':300,'output_tokens':30}}}}
                """);

        assertThat(Stream.of(
                                "/completedTasks",
                                "/tokensPerEdit",
                                "/byFormat/patch/landed",
                                "/costPerTask",
                                "/tokensByKind/other")
                        .map(field -> stats.at(field).asText()))
                .containsExactly("1", "330.0", "1", "null", "0");
    }

    @Test
    void aTranscriptWithoutUsageIsEstimatedAndAnyOtherFileIsRefused() throws IOException {
        assertThat(stats("[{'role':'user','content':'Hi'},{'role':'assistant','content':'Hello'}]")
                        .get("estimated")
                        .asBoolean())
                .isTrue();
        assertThat(tenon("", "stats", "a.py"))
                .matches(result -> result.code() == 1 && result.err().contains("has no conversation"));
    }

    @Test
    void thePageIsLightOrDarkAndShowsARequestAsText() throws Exception {
        Installed.assume("chromium");
        runTask();
        tenon("", "stats", "--html", "page.html");

        for (int scheme = 0; scheme < 2; scheme++) {
            Path picture = folder.resolve(scheme + ".png");
            Process chromium = new ProcessBuilder(
                            "chromium",
                            "--headless",
                            "--no-sandbox",
                            "--disable-background-networking",
                            "--host-resolver-rules=MAP * ~NOTFOUND",
                            "--user-data-dir=" + folder.resolve("profile"),
                            "--blink-settings=preferredColorScheme=" + scheme,
                            "--screenshot=" + picture,
                            "--dump-dom",
                            root.resolve("page.html").toUri().toString())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            assertThat(new String(chromium.getInputStream().readAllBytes(), UTF_8))
                    .contains("&lt;img src=x&gt;", "<polygon")
                    .doesNotContain("<img", "<script");
            chromium.waitFor();
            assertThat((ImageIO.read(picture.toFile()).getRGB(2, 2) & 0xff) > 128)
                    .isEqualTo(scheme == 1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCollectorGetsSpansAndMetricsAndTextOnlyIfAskedFor(boolean withText) throws IOException {
        Map<String, String> received = new ConcurrentHashMap<>();
        HttpServer collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/", exchange -> {
            try (exchange) {
                received.put(
                        exchange.getRequestURI() + " "
                                + exchange.getRequestHeaders().getFirst("team"),
                        new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1));
                exchange.sendResponseHeaders(200, -1);
            }
        });
        collector.start();
        environment.putAll(Map.of(
                "OTEL_EXPORTER_OTLP_ENDPOINT",
                "http://localhost:" + collector.getAddress().getPort(),
                "OTEL_EXPORTER_OTLP_HEADERS",
                "team=a",
                "OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT",
                String.valueOf(withText)));
        try {
            assertThat(runTask().err()).doesNotContain("Telemetry");
        } finally {
            collector.stop(0);
        }

        assertThat(received.get("/v1/traces a"))
                .contains(
                        "invoke_agent tenon",
                        "chat gpt-5",
                        "execute_tool edit",
                        "gen_ai.usage.input_tokens",
                        "NOT_FOUND");
        assertThat(received.get("/v1/metrics a"))
                .contains("gen_ai.client.token.usage", "tenon.tokensPerEdit", "tenon.costPerTask");
        assertThat(List.of("owned", "Private words", "x = 1"))
                .allMatch(text -> received.toString().contains(text) == withText);
    }

    @Test
    void aCollectorThatRefusesCostsOneWarning() throws IOException {
        try (ScriptedServer collector = new ScriptedServer()) {
            environment.put("OTEL_EXPORTER_OTLP_ENDPOINT", collector.url());

            Result result = runTask();

            assertThat(result.code()).isZero();
            assertThat(result.err()).containsOnlyOnce("Telemetry was not sent").doesNotContain("\tat ");
        }
    }

    @Test
    void theKnownPartOfACostIsGivenAndAnMcpEditThatFailedDidNotLand() throws IOException {
        JsonNode stats = stats("""
                {'type':'user','message':{'content':'Fix it'}}
                {'type':'assistant','message':{'id':'m1','model':'claude-haiku-4-5','usage':{'input_tokens':1000000},'content':[{'type':'tool_use','id':'a','name':'mcp__tenon__apply','input':{'path':'a'}}]}}
                {'type':'user','message':{'content':[{'type':'tool_result','tool_use_id':'a','content':'{\\'ok\\':false,\\'error\\':{\\'code\\':\\'AMBIGUOUS\\'}}'}]}}
                {'type':'assistant','message':{'id':'m2','model':'unheard-of','usage':{'input_tokens':5},'content':[{'type':'text','text':'Done'}]}}""");

        assertThat(stats.get("edits")).hasToString("{\"tried\":1,\"landed\":0}");
        assertThat(stats.get("cost").isNull()).isTrue();
        assertThat(tenon("", "stats", "log.jsonl").out()).contains("$1.000 is known; no price for unheard-of");
    }
}
