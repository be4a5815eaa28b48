package dev.tenon.bench.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.tenon.bench.agent.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times one turn of {@code tenon run} and of Codex, against a model that answers at once. */
record AgentStart(Speed speed, Path folder) {
    private static final String RESPONSE = """
            data: {"type":"response.output_item.done","item":{"type":"message","role":"assistant","content":[{"type":"output_text","text":"Done."}]}}

            data: {"type":"response.completed","response":{"id":"r"}}

            """;

    /** The memory is measured by GNU time. */
    void run(Path tree) throws IOException, InterruptedException {
        try (Loopback model = new Loopback(AgentStart::answer)) {
            Map<String, ProcessBuilder> agents = new LinkedHashMap<>();
            agents.put(
                    "tenon run",
                    speed.tenon(tree, "run", "Hello", "--model", "openai/scripted", "--base-url", model.url()));
            agents.put("codex exec", codex(tree, model.url()));
            Contest contest = new Contest().add("java -version", Speed.java());
            agents.forEach(contest::add);
            contest.run();
            for (Map.Entry<String, ProcessBuilder> agent : agents.entrySet()) {
                agent.getValue()
                        .command()
                        .addAll(
                                0,
                                List.of("time", "-o", folder.resolve("memory").toString(), "-f", "%M"));
                Contest.millisOf(agent.getValue());
                System.out.printf(
                        "  %s takes at most %d MB%n",
                        agent.getKey(),
                        Long.parseLong(Files.readString(folder.resolve("memory"))
                                        .strip())
                                / 1000);
            }
        }
    }

    /** Whatever else it might call has this server for its proxy, and gets nowhere. */
    private ProcessBuilder codex(Path tree, String url) throws IOException {
        Path home = Files.createTempDirectory(folder, "codex");
        Files.writeString(home.resolve("config.toml"), """
                model = "scripted"
                model_provider = "scripted"
                model_providers.scripted = { name = "scripted", base_url = "%s" }
                check_for_update_on_startup = false
                analytics.enabled = false
                features = { plugins = false, apps = false }
                """.formatted(url));
        ProcessBuilder codex =
                new ProcessBuilder("codex", "exec", "--skip-git-repo-check", "Hello").directory(tree.toFile());
        codex.environment().putAll(Map.of("CODEX_HOME", home.toString(), "HTTPS_PROXY", url, "NO_PROXY", "localhost"));
        return codex;
    }

    private static void answer(HttpExchange exchange) throws IOException {
        exchange.getRequestBody().readAllBytes();
        if (exchange.getRequestURI().getPath().endsWith("/responses")) {
            exchange.sendResponseHeaders(200, RESPONSE.length());
            exchange.getResponseBody().write(RESPONSE.getBytes(UTF_8));
        } else {
            Loopback.reply(exchange);
        }
    }
}
