package dev.tenon.tools.internal.snapshot;

import dev.tenon.base.concurrent.Threads;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Says that a command is running, so that another Tenon can journal its changes if this one is killed. The file's time
 * is renewed all the while, and so tells when that happened.
 */
final class RunningMark implements Closeable {
    private static final int BEAT_MS = 10;

    private final Path folder;
    private final Thread beat;

    /** What an earlier process left. {@code added} are the workspace's further folders. */
    record Interrupted(String turn, Instant start, Instant end, List<String> added) {}

    RunningMark(Path folder, String turn, Instant start, List<String> added) throws IOException {
        this.folder = folder;
        Files.deleteIfExists(endOf(folder));
        Files.write(
                fileIn(folder),
                Stream.concat(Stream.of(turn, start.toString()), added.stream()).toList());
        beat = Threads.startDaemon("tenon-mark", () -> {
            while (!Thread.currentThread().isInterrupted()
                    && fileIn(folder).toFile().setLastModified(System.currentTimeMillis())) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BEAT_MS));
            }
        });
    }

    static boolean isIn(Path folder) {
        return Files.exists(fileIn(folder));
    }

    static Optional<Interrupted> read(Path folder) throws IOException {
        List<String> lines = isIn(folder) ? Files.readAllLines(fileIn(folder)) : List.of();
        if (lines.size() < 2) {
            return Optional.empty();
        }
        Instant end = Files.getLastModifiedTime(fileIn(folder)).toInstant().plusMillis(BEAT_MS);
        if (Files.exists(endOf(folder))) {
            String process = Files.readString(endOf(folder)).strip();
            boolean runs = process.matches("\\d{1,9}")
                    && ProcessHandle.of(Long.parseLong(process))
                            .flatMap(found -> found.info().commandLine())
                            .filter(line -> line.contains(folder.toString()))
                            .isPresent();
            end = Collections.max(List.of(
                    end,
                    runs
                            ? Instant.now()
                            : Files.getLastModifiedTime(endOf(folder)).toInstant()));
        }
        return Optional.of(
                new Interrupted(lines.get(0), Instant.parse(lines.get(1)), end, lines.subList(2, lines.size())));
    }

    static void remove(Path folder) throws IOException {
        Files.deleteIfExists(fileIn(folder));
    }

    /** A command outside the sandbox outlives a Tenon that is killed. So it writes its process to a file, and empties that as it ends. */
    static List<String> around(List<String> command, Path folder) {
        return File.separatorChar != '/'
                ? command
                : Stream.concat(
                                Stream.of(
                                        "/bin/sh",
                                        "-c",
                                        "{ echo $$ >\"$0\"; } 2>/dev/null; \"$@\"; code=$?; { true >\"$0\"; } 2>/dev/null; exit $code",
                                        endOf(folder).toString()),
                                command.stream())
                        .toList();
    }

    @Override
    public void close() throws IOException {
        beat.interrupt();
        remove(folder);
    }

    private static Path fileIn(Path folder) {
        return folder.resolve("running");
    }

    private static Path endOf(Path folder) {
        return folder.resolve("process");
    }
}
