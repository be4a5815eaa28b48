package dev.tenon.app.launch;

import dev.tenon.base.concurrent.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C, or any other request to exit, into an interrupt of the working thread, and gives it time to tidy up. */
public final class Interruption {
    /** Enough for a command to be asked to end, and then made to. */
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    public interface Work<T> {
        T run() throws IOException, InterruptedException;
    }

    private Interruption() {}

    public static <T> T during(Work<T> work) throws IOException, InterruptedException {
        Thread worker = Thread.currentThread();
        CompletableFuture<Boolean> finished = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            worker.interrupt();
            finished.completeOnTimeout(false, STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return work.run();
        } finally {
            finished.complete(true);
            Threads.removeShutdownHook(hook);
        }
    }
}
