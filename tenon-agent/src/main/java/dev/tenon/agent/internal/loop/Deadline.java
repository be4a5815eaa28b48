package dev.tenon.agent.internal.loop;

import dev.tenon.base.concurrent.Threads;
import java.time.Duration;
import java.util.Optional;

/** Interrupts the thread that set it when a time has passed, unless it is closed first. */
public final class Deadline implements AutoCloseable {
    private final Thread worker = Thread.currentThread();
    private final Optional<Thread> timer;
    private boolean closed;
    private boolean passed;

    public Deadline(Optional<Duration> time) {
        timer = time.map(left -> Threads.startDaemon("tenon-deadline", () -> {
            try {
                Thread.sleep(Math.max(0, left.toMillis()));
                expire();
            } catch (InterruptedException closing) {
                // The work ended in time.
            }
        }));
    }

    public synchronized boolean hasPassed() {
        return passed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.ifPresent(Thread::interrupt);
        if (passed) {
            Thread.interrupted();
        }
    }

    private synchronized void expire() {
        if (!closed) {
            passed = true;
            worker.interrupt();
        }
    }
}
