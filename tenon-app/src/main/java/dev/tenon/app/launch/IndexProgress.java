package dev.tenon.app.launch;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.BiConsumer;

/** Shows how far a long index build has come. A short one shows nothing. */
public final class IndexProgress implements BiConsumer<Integer, Integer> {
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final PrintStream err;
    private long next = System.nanoTime() + PAUSE.toNanos();

    public IndexProgress(PrintStream err) {
        this.err = err;
    }

    @Override
    public synchronized void accept(Integer done, Integer all) {
        if (System.nanoTime() - next >= 0) {
            next = System.nanoTime() + PAUSE.toNanos();
            err.println("tenon: indexed " + done + " of " + all + " files...");
        }
    }
}
