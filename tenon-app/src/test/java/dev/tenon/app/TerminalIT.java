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
import java.util.stream.Stream;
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

    private void start(String variable, String... more) throws Exception {
        tmux(Stream.concat(
                        Stream.of(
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
                                "HOME=" + home,
                                "TENON_CACHE=" + Launcher.CACHE,
                                "LANG=C.UTF-8",
                                variable,
                                "sh",
                                "-mc",
                                "\"$@\"; code=$?; if [ $code = 148 ]; then echo suspended; stty -a; read -r line; fg; code=$?; fi; echo left with $code; stty -a; sleep 120",
                                "sh",
                                TENON,
                                "--model",
                                "openai/small",
                                "--base-url",
                                server.url()),
                        Stream.of(more))
                .toArray(String[]::new));
        await(more.length == 0 ? "cost unknown" : "/help for commands");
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
            // A line that is drawn over a longer one ends in blanks, which -J keeps.
            screen = tmux("capture-pane", "-p", "-J", "-S", "-200").replaceAll("(?m) +$", "");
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

    private void awaitGone(String text) throws Exception {
        for (int tries = 0; tries < 200 && tmux("capture-pane", "-p").contains(text); tries++) {
            Thread.sleep(50);
        }
        assertThat(tmux("capture-pane", "-p")).doesNotContain(text);
    }

    @Test
    void outputIsShownLiveAndAfterAndInFullAndAJobIsStopped() throws Exception {
        server.calls("exec {\"command\":\"seq 101 120; until test -e go; do sleep 0.1; done\"}")
                .calls("exec {\"command\":\"sleep 600\",\"background\":true}")
                .says("Started.");
        start("A=1", "--mode", "full", "count the lines");
        assertThat(await("\n  120"))
                .contains("> count the lines", "Esc to interrupt", "  116")
                .doesNotContain("  115");
        Files.createFile(root.resolve("go"));
        assertThat(await("Started.")).containsOnlyOnce("  116").contains("15 earlier lines");

        tmux("send-keys", "draft", "C-o", "C-o");
        await("\n  101\n  102");
        await("> draft");
        tmux("send-keys", "C-u");
        say("/ps");
        await("1  running   sleep 600");
        say("/ps stop 1");
        await("1  killed");
    }

    @Test
    void aQuestionRingsAndTakesAnotherModeOrAnotherCommand() throws Exception {
        server.calls("write {\"path\":\"a\",\"content\":\"1\"}")
                .calls("write {\"path\":\"b\",\"content\":\"1\"}")
                .says("Two.")
                .calls("write {\"path\":\"c\",\"content\":\"1\"}")
                .calls("exec {\"command\":\"touch first\"}")
                .calls("exec {\"command\":\"git status -s\"}")
                .says("Three.");
        new ProcessBuilder("git", "init", "-q", root.toString()).start().waitFor();
        start("A=1");
        assertThat(tmux("display", "-p", "#{window_bell_flag}")).startsWith("0");
        say("Go");
        await("[m]ode edit");
        assertThat(tmux("display", "-p", "#{window_bell_flag}")).startsWith("1");
        tmux("send-keys", "m");
        await("Two.");
        await("· edit ·");
        tmux("send-keys", "BTab");
        await("· auto ·");
        tmux("send-keys", "BTab");
        await("· read-only ·");
        tmux("send-keys", "BTab");
        await("· ask ·");

        say("More");
        await("[a]llow write(c)");
        say("/mode edit");
        await("[e]dit");
        tmux("send-keys", "e");
        awaitGone("[e]dit");
        tmux("send-keys", "C-w", "second", "Enter");
        assertThat(await("Three."))
                .contains("✓ exec touch second", "  ?? b\n  ?? c\n")
                .doesNotContain("✓ exec touch first");
    }

    @Test
    void listsNarrowAndKeysStartALineOpenTheEditorAndSuspend() throws Exception {
        Files.writeString(
                Files.createDirectories(root.resolve(".claude/commands")).resolve("replay.md"), "Play it again");
        Files.writeString(root.resolve("catalog.py"), "");
        server.says("Name | Count\n--|--:\nlong name | 7\n");
        start("EDITOR=sed -i s/two/edited/");
        tmux("send-keys", "/");
        await("/model");
        tmux("send-keys", "rep");
        await("Play it again");
        awaitGone("/model");
        tmux("send-keys", "C-u", "one @ca");
        await("@catalog.py");
        tmux("send-keys", "Down", "Enter", "C-j", "two", "C-g");
        await("edited");
        tmux("send-keys", "C-z");
        assertThat(await("icanon")).contains("suspended", " icanon");
        tmux("send-keys", "Enter");
        await("edited");
        tmux("send-keys", "Enter");

        assertThat(await("long name")).contains("Name      │ Count\nlong name │     7");
        assertThat(server.requests().get(0).at("/messages/1/content").asText())
                .startsWith("one @catalog.py \nedited\n");
    }

    @Test
    void anInterruptionIsToldToTheModelAndShownAfterAResume() throws Exception {
        server.says("An old answer.")
                .calls("exec {\"command\":\"echo waiting; sleep 600\"}")
                .says("Gone on.");
        start("A=1", "--mode", "full", "first task");
        await("An old answer.");
        say("Second");
        await("\n  waiting");
        tmux("send-keys", "Escape");
        await("Interrupted.");
        say("/exit");
        await("left with 0");
        tmux("new-window", "-d", "sleep 120");
        tmux("kill-pane");

        start("A=1", "--continue");
        assertThat(await("Interrupted before an answer.")).doesNotContain("An old answer.");
        say("Go on");
        await("Gone on.");
        assertThat(server.requests().get(2).toString()).contains("The user interrupted the task");
    }
}
