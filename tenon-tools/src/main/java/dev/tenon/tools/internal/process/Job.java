package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.shell.process.Programs;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A command that was started, watched by a thread of its own until it ends. */
final class Job {
    private static final String THREAD = "tenon-job";

    /** A child in the background can keep the pipe open long after the command has ended. */
    private static final Duration DRAIN_TIMEOUT = Duration.ofMillis(500);

    private static final Duration WRITE_TIMEOUT = Duration.ofSeconds(2);

    final String id;
    final Effect.Exec exec;
    final CommandOutput output;

    private final String mark;
    private final CompletableFuture<Process> process = new CompletableFuture<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile Status status = Status.RUNNING;
    private volatile Status cause = Status.EXITED;
    private volatile boolean awaited;
    private volatile long lastUsed = System.nanoTime();
    private Thread writer = new Thread(() -> {});

    enum Status {
        RUNNING,
        EXITED,
        TIMED_OUT,
        KILLED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Job(String id, String mark, Effect.Exec exec, Path outputFile) {
        this.id = id;
        this.mark = mark;
        this.exec = exec;
        output = new CommandOutput(outputFile);
    }

    /** The watching thread starts the process too, since a sandbox ends with the thread that started it. */
    void start(ProcessBuilder builder, boolean takesInput, Duration timeout, Duration idle) throws IOException {
        Threads.startDaemon(THREAD, () -> {
            try {
                Process started = builder.redirectErrorStream(
                                builder.redirectError().file() == null)
                        .start();
                if (!takesInput) {
                    started.getOutputStream().close();
                }
                process.complete(started);
                watch(started, timeout, idle);
            } catch (IOException | InterruptedException | RuntimeException e) {
                process.completeExceptionally(e);
            } finally {
                status = cause;
                ended.countDown();
            }
        });
        try {
            process.join();
        } catch (CompletionException e) {
            throw new IOException(ErrorMessages.describe(requireNonNull(e.getCause())), e);
        }
    }

    Status status() {
        return status;
    }

    Process process() {
        return process.join();
    }

    /** Returns its exit code, or null while it runs. */
    @Nullable
    Integer exitCode() {
        return status == Status.RUNNING ? null : process().exitValue();
    }

    /** Waits at most so long for its end. */
    void await(long millis) throws InterruptedException {
        lastUsed = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        awaited = true;
        try {
            ended.await(millis, TimeUnit.MILLISECONDS);
        } finally {
            awaited = false;
            touch();
        }
    }

    boolean isAwaited() {
        return awaited;
    }

    void touch() {
        lastUsed = System.nanoTime();
    }

    Duration idleTime() {
        return Duration.ofNanos(System.nanoTime() - lastUsed);
    }

    /** Ends it and all that it started, also if the command itself has ended already. */
    void kill(Status why) {
        cause = status == Status.RUNNING ? why : cause;
        Programs.endAll(List.of(process()), mark);
    }

    /** Writes to its input from another thread, since a command that does not read would block the call. */
    synchronized void write(String data, boolean eof) throws ToolException, InterruptedException {
        AtomicBoolean written = new AtomicBoolean();
        if (!writer.isAlive()) {
            writer = Threads.startDaemon(THREAD, () -> written.set(send(data, eof)));
            writer.join(WRITE_TIMEOUT.toMillis());
        }
        if (!written.get()) {
            throw new ToolException(
                    ErrorCode.FAILED,
                    writer.isAlive()
                            ? "The job is not reading its input. What was sent first waits for it; send nothing more until then."
                            : "The job's input is closed. Only a job that was started with background takes input.");
        }
    }

    private boolean send(String data, boolean eof) {
        try {
            process().getOutputStream().write(data.getBytes(UTF_8));
            process().getOutputStream().flush();
            if (eof) {
                process().getOutputStream().close();
            }
            return true;
        } catch (IOException closed) {
            return false;
        }
    }

    private void watch(Process started, Duration timeout, Duration idle) throws InterruptedException {
        Thread reader = Threads.startDaemon(THREAD, () -> output.drain(started.getInputStream()));
        long begun = System.nanoTime();
        while (started.isAlive()) {
            long left = Math.min(
                    timeout.toNanos() - (System.nanoTime() - begun),
                    idle.minus(idleTime()).toNanos());
            if (left <= 0) {
                kill(Status.TIMED_OUT);
                started.waitFor();
            }
            started.waitFor(left, TimeUnit.NANOSECONDS);
        }
        reader.join(DRAIN_TIMEOUT.toMillis());
        output.finish();
    }
}
