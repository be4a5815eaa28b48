package dev.tenon.app.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A daemon of this home folder, as its files and the system show it. */
public record RunningDaemon(ProcessHandle process, Path folder, String name) {
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

    /** A lock file names the last daemon that held it, whose process id may be another's by now. */
    public static List<RunningDaemon> allIn(Path home) throws IOException {
        Path folder = home.resolve("daemon");
        List<RunningDaemon> all = new ArrayList<>();
        for (String file : Objects.requireNonNullElse(
                folder.toFile().list((parent, each) -> each.endsWith(".lock")), new String[0])) {
            String name = file.substring(0, file.indexOf('.'));
            Optional.of(Files.readString(folder.resolve(file)))
                    .filter(id -> id.matches("\\d{1,9}"))
                    .flatMap(id -> ProcessHandle.of(Long.parseLong(id)))
                    .filter(process -> worksIn(process, folder))
                    .ifPresent(process -> all.add(new RunningDaemon(process, folder, name)));
        }
        return all;
    }

    /** Returns a line on it, and then a line for each workspace that it keeps warm. */
    public String describe() {
        try {
            return "Process " + process.pid() + ": " + Files.readString(folder.resolve(name + ".status"));
        } catch (IOException notYet) {
            return "Process " + process.pid() + ": starting";
        }
    }

    /** A change that it is making is finished first. */
    public void stop() throws IOException, InterruptedException {
        process.destroy();
        long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
        while (worksIn(process, folder)) {
            if (System.nanoTime() - deadline > 0) {
                process.destroyForcibly();
            }
            Thread.sleep(10);
        }
        Files.deleteIfExists(folder.resolve(name + ".socket"));
        Files.deleteIfExists(folder.resolve(name + ".status"));
    }

    private static boolean worksIn(ProcessHandle process, Path folder) {
        try {
            return process.pid() != ProcessHandle.current().pid()
                    && Files.isSameFile(Path.of("/proc", Long.toString(process.pid()), "cwd"), folder)
                    && new String(
                                    Files.readAllBytes(Path.of("/proc", Long.toString(process.pid()), "cmdline")),
                                    ISO_8859_1)
                            .matches("(?s).*(?:daemon|client\\.pl).*");
        } catch (IOException gone) {
            return false;
        }
    }
}
