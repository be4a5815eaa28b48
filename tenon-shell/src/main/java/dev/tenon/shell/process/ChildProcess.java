package dev.tenon.shell.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.base.concurrent.Threads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** A program that Tenon itself talks to, which can be ended together with all that it started. */
public final class ChildProcess {
    private static final int MAX_KEPT = 64 << 10;
    /** A child in the background can keep a pipe open long after the command has ended. */
    private static final int DRAIN_TIMEOUT_MS = 200;

    private final String mark =
            "own-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final Process process;

    /** The exit code of a command that was waited for, and the start of its standard output and error. */
    public record Result(int code, String out, String err) {}

    public ChildProcess(Programs programs, List<String> command, Path folder, Map<String, String> variables)
            throws IOException {
        ProcessBuilder builder = programs.prepare(command, folder, mark);
        builder.environment().putAll(variables);
        process = builder.start();
    }

    public Process process() {
        return process;
    }

    public void end() {
        new ProcessTree(List.of(process), mark).end();
    }

    /**
     * Runs a line in the user's shell, outside the sandbox.
     *
     * @throws IOException also if it takes too long; all that it started is then ended
     */
    public static Result run(
            Programs programs, String line, Path folder, Map<String, String> variables, String input, Duration time)
            throws IOException, InterruptedException {
        ChildProcess child = new ChildProcess(programs, programs.shell(line), folder, variables);
        Process process = child.process();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        List<Thread> readers = List.of(drain(process.getInputStream(), out), drain(process.getErrorStream(), err));
        Threads.startDaemon("tenon-child", () -> {
            try (OutputStream stream = process.getOutputStream()) {
                stream.write(input.getBytes(UTF_8));
            } catch (IOException unread) {
                // A command need not read its input.
            }
        });
        try {
            if (!process.waitFor(time.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new IOException("it took more than " + time.toSeconds() + " s, and was ended.");
            }
        } finally {
            if (process.isAlive()) {
                child.end();
            }
        }
        for (Thread reader : readers) {
            reader.join(DRAIN_TIMEOUT_MS);
        }
        return new Result(
                process.exitValue(),
                out.toString(UTF_8).strip(),
                err.toString(UTF_8).strip());
    }

    private static Thread drain(InputStream stream, ByteArrayOutputStream into) {
        return Threads.startDaemon("tenon-child", () -> {
            byte[] block = new byte[1 << 13];
            try (stream) {
                for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
                    into.write(block, 0, Math.min(count, MAX_KEPT - into.size()));
                }
            } catch (IOException closed) {
                // What was read until then is the output.
            }
        });
    }
}
