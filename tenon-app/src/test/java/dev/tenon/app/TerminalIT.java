package dev.tenon.app;

import static dev.tenon.app.Launcher.TENON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.model.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The chat in a real terminal, which is tmux. */
@Timeout(120)
class TerminalIT {

    @TempDir
    Path root;

    @TempDir
    Path home;

    private ScriptedServer server;

    @BeforeEach
    void serve() throws IOException {
        Installed.assume("tmux");
        server = new ScriptedServer();
        Files.writeString(root.resolve("cart.py"), "x = 1\n");
    }

    @AfterEach
    void stop() throws Exception {
        if (server != null) {
            tmux("kill-server");
            server.close();
        }
    }

    private String tmux(String... arguments) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        "tmux",
                        "-u",
                        "-f",
                        "/dev/null",
                        "-S",
                        home.resolve("socket").toString())
                .redirectErrorStream(true);
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeIf(name -> name.matches("TENON_.*|OTEL_.*|.*_API_KEY|NO_COLOR|TMUX"));
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    }

    private void start(String variable) throws Exception {
        tmux(
                "new",
                "-d",
                "-x",
                "80",
                "-y",
                "30",
                "-c",
                root.toString(),
                "env",
                "TENON_HOME=" + home,
                "TENON_CACHE=" + Launcher.CACHE,
                "LANG=C.UTF-8",
                variable,
                "sh",
                "-c",
                "\"$@\"; echo left with $?; stty -a; sleep 120",
                "sh",
                TENON,
                "--model",
                "openai/small",
                "--base-url",
                server.url());
        await("cost unknown");
    }

    private void say(String line) throws Exception {
        tmux("send-keys", "-l", line);
        tmux("send-keys", "Enter");
    }

    /** Returns the screen with its scrollback, once that has a text. */
    private String await(String text) throws Exception {
        String screen = "";
        for (int tries = 0; tries < 600 && !screen.contains(text); tries++) {
            Thread.sleep(50);
            screen = tmux("capture-pane", "-p", "-J", "-S", "-200");
        }
        assertThat(screen).contains(text);
        return screen;
    }

    @Test
    void aFileIsCompletedAndAttachedAndOneKeyLetsTheEditLand() throws Exception {
        server.calls("exec {\"command\":\"touch b\"}")
                .calls("edit {\"path\":\"cart.py\",\"oldText\":\"1\",\"newText\":\"2\"}")
                .says("**Done** \033[2Jhere │");
        start("A=1");
        tmux("send-keys", "Fix @ca", "Tab");
        await("@cart.py");
        tmux("set-buffer", "now\nplease");
        tmux("paste-buffer", "-p");
        tmux("send-keys", "Enter");
        await("$ touch b");
        await("[y]es");
        say("any other way?");
        await("[a]llow write(cart.py)");
        assertThat(root.resolve("b")).doesNotExist();
        assertThat(tmux("capture-pane", "-p", "-e")).containsPattern("\\[32m\\S*\\+x = 2");
        tmux("send-keys", "y");

        assertThat(await("Done ␛[2Jhere │"))
                .containsOnlyOnce("> Fix @cart.py now")
                .doesNotContain("[y]es");
        assertThat(root.resolve("cart.py")).hasContent("x = 2");
        assertThat(server.requests().get(0).at("/messages/1/content").asText())
                .startsWith("Fix @cart.py now\nplease\n\n<attached");
        say("/exit");
        assertThat(await("icanon")).contains("left with 0", " icanon", " echo ");
    }

    @Test
    void whatIsTypedSteersAndEscInterruptsAlsoInANarrowedTerminalWithoutColour() throws Exception {
        CountDownLatch typed = new CountDownLatch(1);
        server.then(exchange -> {
                    typed.await();
                    ScriptedServer.send(
                            exchange,
                            200,
                            "{\"choices\":[{\"message\":{\"content\":\"森林 first\"},\"finish_reason\":\"stop\"}]}");
                })
                .then(exchange -> new CountDownLatch(1).await())
                .says("Still here.");
        start("NO_COLOR=1");
        say("Go");
        await("Esc to interrupt");
        say("Use tabs");
        await("next: Use tabs");
        tmux("resize-window", "-x", "34");
        typed.countDown();
        await("> Use tabs");
        while (server.requests().size() < 2) {
            Thread.sleep(20);
        }
        tmux("send-keys", "Escape");
        await("Interrupted.");
        say("More");

        assertThat(await("Still here.")).containsOnlyOnce("森林 first").doesNotContain("next:");
        assertThat(tmux("capture-pane", "-p", "-e", "-S", "-200")).doesNotContain("\033[");
        assertThat(server.requests().get(2).toString()).containsSubsequence("Go", "森林 first", "Use tabs", "More");
    }
}
