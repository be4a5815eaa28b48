package dev.tenon.app;

import static dev.tenon.app.Launcher.CHECKOUT;
import static dev.tenon.app.Launcher.TENON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Replies;
import dev.tenon.model.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tenon's tools inside real Codex and opencode, as {@code tenon setup} configures them. Their model is scripted. */
@Timeout(180)
class HostsIT extends InProcess {
    private static final Path MODULES = CHECKOUT.resolve("target/ci/node_modules");
    private static final String SEARCH = "{'query':'sum of a cart'}";
    private static final String EDIT =
            "{'path':'cart.py','update':'# ... existing code ...\\n    return price * quantity\\n'}";

    private ScriptedServer model;
    private Path user;

    @BeforeEach
    void prepare() throws IOException {
        assumeTrue(
                Files.isDirectory(MODULES.resolve("opencode-linux-x64")),
                "the hosts are not installed; .ci/run does that");
        model = new ScriptedServer();
        user = Files.createDirectory(folder.resolve("user"));
        Files.writeString(
                root.resolve("cart.py"),
                "def total(price, quantity):\n    \"\"\"The sum of a cart.\"\"\"\n    return price\n");
        // Telemetry is off below. Should a host still call home, the proxy is this server, which lets nothing through.
        String proxy = model.url().replace("/v1", "");
        environment.putAll(Map.of(
                "HOME",
                user.toString(),
                "PATH",
                Path.of(TENON).getParent() + ":" + System.getenv("PATH"),
                "TENON_CACHE",
                Launcher.CACHE,
                "HTTPS_PROXY",
                proxy,
                "HTTP_PROXY",
                proxy,
                "NO_PROXY",
                "localhost"));
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(model).ifPresent(ScriptedServer::close);
    }

    private void run(String program, String... arguments) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(MODULES.resolve(program).toString())
                .directory(root.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().retainAll(Set.of("JAVA_HOME"));
        builder.environment().putAll(environment);
        Process host = builder.start();
        try {
            assertThat(host.waitFor(120, TimeUnit.SECONDS) && host.exitValue() == 0)
                    .as(Files.readString(folder.resolve("log")))
                    .isTrue();
        } finally {
            host.descendants().forEach(ProcessHandle::destroyForcibly);
            host.destroyForcibly();
        }
        assertThat(root.resolve("cart.py")).content().endsWith("return price * quantity\n");
        assertThat(model.requests().get(0).toString()).contains("call search first");
        assertThat(model.requests().get(model.requests().size() - 1).toString())
                .contains("cart.py:1-3", "Changed cart.py")
                .doesNotContain("removedDefinitions");
    }

    private void codexSays(ObjectNode item) {
        model.responds(
                200,
                "data: {\"type\":\"response.output_item.done\",\"item\":" + item + "}\n\n"
                        + Replies.events("{'type':'response.completed','response':{'id':'r'}}"));
    }

    private void codexCalls(String tool, String arguments) {
        codexSays(JsonNodeFactory.instance
                .objectNode()
                .put("type", "function_call")
                .put("call_id", "c" + arguments.length())
                .put("namespace", "mcp__tenon")
                .put("name", tool)
                .put("arguments", WithModel.json(arguments)));
    }

    @Test
    void codexSearchesAndEditsAndItsLogIsCountedTruly() throws Exception {
        WithModel.write(user.resolve(".codex/config.toml"), """
                model = "small"
                model_provider = "scripted"
                check_for_update_on_startup = false
                model_providers.scripted = { name = "scripted", base_url = "%s" }
                analytics.enabled = false
                features = { plugins = false, apps = false }
                """.formatted(model.url()));
        assertThat(tenon("", "setup", "codex", "--yes").code()).isZero();
        codexCalls("search", SEARCH);
        codexCalls("apply", "{'path':'cart.py','symbol':'missing','update':'pass'}");
        codexSays(JsonNodeFactory.instance
                .objectNode()
                .put("type", "custom_tool_call")
                .put("call_id", "script")
                .put("name", "exec")
                .put(
                        "input",
                        "text(await tools.mcp__tenon__apply(" + EDIT
                                + ")); await tools.mcp__tenon__apply({path:'no.py',symbol:'x',update:'y'})"));
        codexSays((ObjectNode) WithModel.parse(WithModel.json(
                "{'type':'message','role':'assistant','content':[{'type':'output_text','text':'Done.'}]}")));

        run(
                ".bin/codex",
                "exec",
                "--skip-git-repo-check",
                "--enable",
                "code_mode",
                "-c",
                "mcp_servers.tenon.required=true",
                "Go");

        assertThat(WithModel.parse(tenon(
                                        "",
                                        "stats",
                                        "--json",
                                        user.resolve(".codex/sessions").toString())
                                .out())
                        .get("edits"))
                .hasToString("{\"tried\":3,\"landed\":1}");
    }

    @Test
    void opencodeSearchesAndEdits() throws Exception {
        WithModel.write(user.resolve(".config/opencode/opencode.json"), WithModel.json("""
                {'autoupdate': false, 'share': 'disabled', 'model': 's/small',
                 'provider': {'s': {'npm': '@ai-sdk/openai-compatible', 'options': {'baseURL': '%s'}, 'models': {'small': {}}}}}
                """.formatted(model.url())));
        Stream.of("MODELS_FETCH", "DEFAULT_PLUGINS", "LSP_DOWNLOAD")
                .forEach(name -> environment.put("OPENCODE_DISABLE_" + name, "1"));
        environment.put("npm_config_offline", "true");
        assertThat(tenon("", "setup", "opencode", "--yes").code()).isZero();
        model.calls(WithModel.json("tenon_search " + SEARCH))
                .calls(WithModel.json("tenon_apply " + EDIT))
                .says("Done.");

        run("opencode-linux-x64/bin/opencode", "run", "--title", "Test", "Go");
    }
}
