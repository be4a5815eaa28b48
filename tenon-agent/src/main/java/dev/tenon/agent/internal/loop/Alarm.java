package dev.tenon.agent.internal.loop;

import dev.tenon.tools.internal.Daemons;
import java.time.Duration;
import java.util.Optional;

/** Interrupts the thread that set it when a time has passed, unless it is closed first. */
public final class Alarm implements AutoCloseable {
    private final Thread worker = Thread.currentThread();
    private final Optional<Thread> clock;
    private boolean closed;
    private boolean rang;

    public Alarm(Optional<Duration> time) {
        clock = time.map(left -> Daemons.start("tenon-alarm", () -> {
            try {
                Thread.sleep(Math.max(0, left.toMillis()));
                ring();
            } catch (InterruptedException closing) {
                // The work ended in time.
            }
        }));
    }

    public synchronized boolean hasRung() {
        return rang;
    }

    @Override
    public synchronized void close() {
        closed = true;
        clock.ifPresent(Thread::interrupt);
        if (rang) {
            Thread.interrupted();
        }
    }

    private synchronized void ring() {
        if (!closed) {
            rang = true;
            worker.interrupt();
        }
    }
}
