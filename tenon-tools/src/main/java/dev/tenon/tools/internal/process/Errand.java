package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.tools.internal.Daemons;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What came of a command of the user's own that was given some input and waited for. */
public record Errand(int code, String out, String err) {
    private static final int MOST_KEPT = 64 << 10;
    /** A child in the background can keep a pipe open long after the command has ended. */
    private static final int TIME_TO_DRAIN_MS = 200;

    /**
     * Runs a line in the user's shell, outside the sandbox.
     *
     * @throws IOException also if it takes too long; all that it started is then ended
     */
    public static Errand run(
            Programs programs, String line, Path folder, Map<String, String> variables, String input, Duration time)
            throws IOException, InterruptedException {
        Child child = new Child(programs, programs.shell(line), folder, variables);
        Process process = child.process();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        List<Thread> readers = List.of(drain(process.getInputStream(), out), drain(process.getErrorStream(), err));
        Daemons.start("tenon-errand", () -> {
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
            reader.join(TIME_TO_DRAIN_MS);
        }
        return new Errand(
                process.exitValue(),
                out.toString(UTF_8).strip(),
                err.toString(UTF_8).strip());
    }

    private static Thread drain(InputStream stream, ByteArrayOutputStream into) {
        return Daemons.start("tenon-errand", () -> {
            byte[] block = new byte[1 << 13];
            try (stream) {
                for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
                    into.write(block, 0, Math.min(count, MOST_KEPT - into.size()));
                }
            } catch (IOException closed) {
                // What was read until then is the output.
            }
        });
    }
}
