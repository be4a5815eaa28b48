package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.app.daemon.RunningDaemon;
import dev.tenon.base.files.Folders;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class DaemonIT extends InProcess {
    private static final byte[] APPEND = "z = 3\n".getBytes(UTF_8);

    private Daemons daemons;

    @BeforeEach
    void prepare() {
        daemons = new Daemons(environment, root);
    }

    @AfterEach
    void stop() throws Exception {
        if (daemons != null) {
            daemons.stop();
        }
    }

    private Result launch(String... args) throws IOException {
        return daemons.tenon(new byte[0], args);
    }

    private void awaitServed(int commands) throws IOException {
        Daemons.awaitUntil(() -> daemons.await().describe().contains(": " + commands + " commands"));
    }

    private Path socket() throws IOException {
        RunningDaemon daemon = daemons.await();
        return daemon.folder().resolve(daemon.name() + ".socket");
    }

    @Test
    void manyClientsLeaveOneDaemonWhichSeesEachChangeOfFilesAndRules() throws Exception {
        List<Process> clients = new ArrayList<>();
        for (int client = 0; client < 4; client++) {
            clients.add(daemons.start(Launcher.TENON, "grep", "y ="));
        }
        for (Process client : clients) {
            assertThat(Daemons.finish(client, new byte[0])).isEqualTo(new Result(0, "a.py:2:y = 2\n", ""));
        }
        assertThat(Files.getPosixFilePermissions(socket().getParent()))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        for (int round = 0; round < 20; round++) {
            WithModel.write(root.resolve("deep/" + round % 3 + "/b.txt"), "word" + round);
            assertThat(launch("grep", "-wl", "word" + round).out()).isEqualTo("deep/" + round % 3 + "/b.txt\n");
        }
        WithModel.write(root.resolve(".tenon/settings.json"), "{\"deny\": [\"read(deep/**)\"]}");
        assertThat(launch("grep", "word").out()).isEmpty();

        assertThat(tenon("", "daemon", "status").out()).containsOnlyOnce("Process");
        Daemons.awaitUntil(() ->
                tenon("", "daemon", "status").out().contains(root.toRealPath().toString()));
        assertThat(tenon("", "daemon", "stop").out()).startsWith("Stopped");
        assertThat(daemons.running()).isEmpty();
    }

    @Test
    void itIsNotStartedWhenTurnedOffAndEndsWhenIdleOrWithoutItsHome() throws Exception {
        environment.put("TENON_DAEMON", "off");
        launch("grep", "x");
        assertThat(folder.resolve("home/daemon")).doesNotExist();

        environment.remove("TENON_DAEMON");
        ProcessHandle homeless = daemons.await().process();
        Folders.delete(folder.resolve("home"));
        Daemons.awaitUntil(() -> !Files.exists(Path.of("/proc", Long.toString(homeless.pid()), "exe")));
        assertThat(folder.resolve("home")).doesNotExist();

        environment.put("TENON_DAEMON_IDLE_SECONDS", "2");
        daemons.await();
        Daemons.awaitUntil(() -> daemons.running().isEmpty());
    }

    @Test
    void aSandboxedCallerGetsNoMoreDoneThroughIt() throws Exception {
        Installed.assume("bwrap");
        daemons.await();
        String sandbox = "bwrap --dev-bind / / --ro-bind . '" + root + "' ";
        // This client has no scruples of its own, and knows the daemon's socket.
        Path bold = Files.writeString(
                folder.resolve("client.pl"),
                Files.readString(Path.of(Launcher.TENON).toRealPath().resolveSibling("client.pl"))
                        .replace(" && is_unconfined()", "")
                        .replace("= daemon_name()", "= '" + daemons.await().name() + "'"));
        String apply = " apply a.py --where append";

        for (String command : List.of("'" + Launcher.TENON + "'", "perl " + bold + " '" + Launcher.TENON + "'")) {
            assertThat(Daemons.finish(daemons.start("sh", "-c", sandbox + command + apply), APPEND)
                            .code())
                    .isEqualTo(1);
        }
        assertThat(root.resolve("a.py")).hasContent("x = 1\ny = 2");
        assertThat(Daemons.finish(
                                daemons.start("sh", "-c", "perl " + bold + " '" + Launcher.TENON + "'" + apply), APPEND)
                        .code())
                .isZero();
        awaitServed(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "STOP"})
    void ifItDiesOrHangsTheCommandDoesTheWorkWithAllItsInput(String signal) throws Exception {
        long daemon = daemons.await().process().pid();
        Process apply = daemons.start(Launcher.TENON, "apply", "a.py", "--where", "append");
        // More than a pipe holds, so the daemon has been given some of it when this returns.
        apply.getOutputStream().write(("z = '" + "z".repeat(200_000)).getBytes(UTF_8));
        apply.getOutputStream().flush();
        daemons.start("sh", "-c", "kill -" + signal + " " + daemon).waitFor();

        assertThat(Daemons.finish(apply, "'\n".getBytes(UTF_8)).code()).isZero();
        assertThat(Files.readAllLines(root.resolve("a.py")))
                .filteredOn(line -> line.startsWith("z"))
                .singleElement()
                .asString()
                .hasSize(200_006);
    }

    /** A stand-in announces a change as the daemon would, and ends. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEditThatItWasMakingWhenItDiedIsMadeExactlyOnce(boolean landed) throws Exception {
        Path socket = socket();
        daemons.stop();
        String id = "0000000000";
        if (landed) {
            tenon(APPEND, "apply", "a.py", "--where", "append");
            id = tenon("", "undo", "--list").out().substring(0, id.length());
        }
        try (ServerSocketChannel standIn =
                ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket))) {
            Process apply = daemons.start(Launcher.TENON, "apply", "a.py", "--where", "append");
            byte[] change = (id + " " + root).getBytes(UTF_8);
            try (SocketChannel client = standIn.accept()) {
                client.write(ByteBuffer.allocate(5 + change.length)
                        .put((byte) 'W')
                        .putInt(change.length)
                        .put(change)
                        .flip());
            }
            assertThat(Daemons.finish(apply, APPEND).code()).isZero();
        }
        assertThat(root.resolve("a.py")).content().containsOnlyOnce("z = 3");
    }

    @Test
    void aClientThatIsInterruptedChangesNothingAndTheDaemonGoesOn() throws Exception {
        daemons.await();
        Process apply = daemons.start(Launcher.TENON, "apply", "a.py", "--where", "append");
        apply.getOutputStream().write(("z = '" + "z".repeat(200_000) + "'\n").getBytes(UTF_8));
        apply.getOutputStream().flush();
        apply.toHandle().destroy();

        assertThat(apply.waitFor()).isEqualTo(143);
        assertThat(launch("grep", "-q", "z =").code()).isEqualTo(1);
        assertThat(daemons.running()).hasSize(1);
    }
}
