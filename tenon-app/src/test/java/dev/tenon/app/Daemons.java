package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.app.daemon.RunningDaemon;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Starts the real launcher with a daemon behind it. */
record Daemons(Map<String, String> environment, Path folder) {
    Daemons {
        assumeTrue(
                Files.isExecutable(Path.of("/usr/bin/perl"))
                        && Files.isDirectory(Path.of("/proc/self/ns"))
                        && isUnconfined(),
                "the daemon needs Linux and Perl, outside any sandbox");
    }

    Process start(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().retainAll(Set.of("PATH", "JAVA_HOME"));
        builder.environment().put("TENON_CACHE", Launcher.CACHE);
        builder.environment().putAll(environment);
        return builder.start();
    }

    /** It returns only once all who have the streams have closed them. */
    static InProcess.Result finish(Process process, byte[] input) throws IOException {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input);
        } catch (IOException unread) {
            // A command need not read its input.
        }
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new InProcess.Result(process.onExit().join().exitValue(), out, err);
    }

    InProcess.Result tenon(byte[] input, String... args) throws IOException {
        return finish(
                start(Stream.concat(Stream.of(Launcher.TENON), Stream.of(args)).toArray(String[]::new)), input);
    }

    List<RunningDaemon> running() throws IOException {
        return RunningDaemon.allIn(Path.of(environment.get("TENON_HOME")));
    }

    /** Returns the daemon, once it listens. The command that starts it is one that does nothing. */
    RunningDaemon await() throws IOException {
        if (running().isEmpty()) {
            tenon(new byte[0], "grep", "--help");
        }
        awaitUntil(() -> running().stream().anyMatch(daemon -> daemon.describe().contains("served")));
        return running().get(0);
    }

    void stop() throws IOException, InterruptedException {
        for (RunningDaemon daemon : running()) {
            daemon.stop();
        }
    }

    interface Condition {
        boolean holds() throws IOException;
    }

    static void awaitUntil(Condition condition) throws IOException {
        for (int tries = 0; tries < 3000 && !condition.holds(); tries++) {
            LockSupport.parkNanos(10_000_000);
        }
        assertThat(condition.holds()).isTrue();
    }

    private static boolean isUnconfined() {
        try {
            return Files.readString(Path.of("/proc/self/status")).contains("NoNewPrivs:\t0");
        } catch (IOException e) {
            return false;
        }
    }
}
