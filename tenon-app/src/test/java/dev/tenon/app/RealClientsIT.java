package dev.tenon.app;

import static dev.tenon.app.Launcher.CHECKOUT;
import static dev.tenon.app.Launcher.TENON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.model.ScriptedServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each server with its real client from npm, which {@code .ci/run} installs. */
@Timeout(180)
class RealClientsIT extends InProcess {
    private static final Path MODULES = CHECKOUT.resolve("target/ci/node_modules");

    private final List<Process> started = new ArrayList<>();

    @BeforeEach
    void needClients() {
        Installed.assume("node");
        assumeTrue(Files.isDirectory(MODULES.resolve("@morphllm")), "the clients are not installed; .ci/run does that");
    }

    @AfterEach
    void stop() throws InterruptedException {
        for (Process process : started) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
    }

    private Process start(Map<String, String> variables, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(MODULES.getParent().toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().retainAll(Set.of("PATH", "JAVA_HOME"));
        builder.environment().putAll(environment);
        builder.environment().put("TENON_CACHE", Launcher.CACHE);
        builder.environment().putAll(variables);
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    private static String firstLine(Process process) throws IOException {
        return new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8)).readLine();
    }

    private String serve() throws IOException {
        return firstLine(start(Map.of("TENON_API_KEY", "key"), TENON, "serve", "--port", "0", "-C", root.toString()))
                .replaceFirst(".* at ", "");
    }

    private String script(String name) throws IOException {
        try (InputStream text = getClass().getResourceAsStream(name + ".mjs")) {
            return new String(text.readAllBytes(), UTF_8);
        }
    }

    private void passes(String name, String url) throws Exception {
        Map<String, String> variables =
                Map.of("TENON", TENON, "ROOT", root.toRealPath().toString(), "URL", url);
        Process node = start(
                variables,
                "node",
                "--input-type=module",
                "-e",
                script("prelude") + script(name) + "console.log('passed');");

        assertThat(CompletableFuture.supplyAsync(
                                () -> node.inputReader(UTF_8).lines().collect(joining("\n")))
                        .get(150, TimeUnit.SECONDS))
                .endsWith("passed");
    }

    @Test
    void mcpOnStandardStreamsAndOverHttp() throws Exception {
        passes("mcp", serve());
    }

    @Test
    void morphsSdkAndOpenAis() throws Exception {
        passes("morph", serve());
    }

    @Test
    void acpWithUnsavedBuffersWhichOutliveAnUndo() throws Exception {
        String run = "exec {\"command\":\"touch ran\"}";
        try (ScriptedServer model = new ScriptedServer()) {
            model.calls("read {\"path\":\"cart.py\"}")
                    .calls(
                            "edit {\"path\":\"cart.py\",\"oldText\":\"return price\",\"newText\":\"return price * quantity\"}")
                    .says("Fixed.")
                    .calls(run)
                    .calls(run)
                    .says("Ran.")
                    .then(exchange -> new CountDownLatch(1).await());

            passes("acp", model.url());

            assertThat(model.requests().get(1).toString()).contains("@notes.md", "Attached words", "# unsaved");
            tenon("", "undo");
            assertThat(root.resolve("ran")).doesNotExist();
            tenon("", "undo");
            assertThat(root.resolve("cart.py"))
                    .content()
                    .startsWith("# unsaved")
                    .endsWith("return price\n");
        }
    }

    @Test
    void theAgentUsesMcpServersUnderTheRulesAndADeadOneCostsOneWarning() throws IOException {
        String port = firstLine(start(Map.of(), "node", "--input-type=module", "-e", script("everything")));
        environment.putAll(Map.of("PATH", System.getenv("PATH"), "WORD", "filled", "OPENAI_API_KEY", "secret"));
        Files.writeString(Files.createDirectories(folder.resolve("home")).resolve("settings.json"), """
                {"mcpServers": {
                  "local": {"command": "node", "args": ["%s"], "env": {"GIVEN": "${WORD}"}, "autoApprove": ["echo", "get-env"]},
                  "far": {"url": "http://127.0.0.1:%s/mcp", "autoApprove": true},
                  "dead": {"command": "sh", "args": ["-c", "echo no token >&2"]},
                  "mute": {"command": "sleep", "args": ["600"]}}}
                """.formatted(
                        MODULES.resolve("@modelcontextprotocol/server-everything/dist/index.js"), port));
        try (ScriptedServer model = new ScriptedServer()) {
            model.calls(
                            "mcp__local__echo {\"message\":\"hi\"}",
                            "mcp__local__get-env {}",
                            "mcp__local__get-sum {\"a\":1,\"b\":2}",
                            "mcp__far__get-sum {\"a\":2,\"b\":3}",
                            "mcp__far__get-tiny-image {}",
                            "mcp__far__echo {\"message\":\"no\"}")
                    .says("Done.");

            Result result = tenon(
                    "", "run", "Go", "--model", "openai/small", "--base-url", model.url(), "--deny", "mcp(far/echo)");

            assertThat(result.code()).isZero();
            assertThat(result.err())
                    .containsOnlyOnce("MCP server dead")
                    .contains("no token")
                    .containsOnlyOnce("MCP server mute");
            assertThat(model.requests().get(1).get("tools").toString()).contains("mcp__local__echo", "mcp__far__echo");
            assertThat(model.requests().get(1).get("messages").toString())
                    .containsSubsequence(
                            "Echo: hi",
                            "filled",
                            "--allow 'mcp(local/get-sum)'",
                            "is 5",
                            "mcp(far/echo) denies",
                            "data:image/png")
                    .doesNotContain("secret");
        }
    }

    @Test
    void mcpInItsCurrentRevision() throws Exception {
        passes("mcp-current", serve());
    }

    @Test
    void theAgentUsesAServerThatSpeaksOnlyTheCurrentRevision() throws IOException {
        String port = firstLine(start(Map.of(), "node", "--input-type=module", "-e", script("current-server")));
        WithModel.write(
                folder.resolve("home/settings.json"),
                "{\"mcpServers\": {\"far\": {\"url\": \"http://127.0.0.1:" + port + "/mcp\"}}}");
        try (ScriptedServer model = new ScriptedServer()) {
            model.calls("mcp__far__where {\"region\":\"Zürich\"}").says("Done.");
            tenon("", "run", "Go", "--model", "openai/small", "--base-url", model.url(), "--mode", "full");
            assertThat(model.requests().get(1).toString()).contains("In Zürich");
        }
    }
}
