package dev.tenon.base.concurrent;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** Takes answers from any thread, and keeps only the first. */
public final class FirstAnswer<T> {
    private final BlockingQueue<T> first = new LinkedBlockingQueue<>(1);
    private final AtomicBoolean given = new AtomicBoolean();

    public void give(T answer) {
        if (!given.getAndSet(true)) {
            first.add(answer);
        }
    }

    /** Waits for the answer, and hands it over once. */
    public T take() throws InterruptedException {
        return first.take();
    }
}
