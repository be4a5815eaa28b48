package dev.tenon.tools.internal.journal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Lets one writer at a time into a workspace, among the threads of this process and among processes. */
final class WriteLock implements AutoCloseable {
    /** File locks belong to the whole process, so its threads must take turns before they ask for one. */
    private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private final Semaphore turn;
    private final @Nullable FileChannel channel;

    private WriteLock(Semaphore turn, @Nullable FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    static WriteLock acquire(Path file) throws IOException, InterruptedException {
        Semaphore turn = TURNS.computeIfAbsent(file.toAbsolutePath(), key -> new Semaphore(1, true));
        turn.acquire();
        FileChannel channel = null;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            long deadline = System.nanoTime() + TIMEOUT.toNanos();
            while (channel.tryLock() == null) {
                if (System.nanoTime() - deadline > 0) {
                    throw new IOException("another Tenon process has been writing to this workspace for two minutes");
                }
                Thread.sleep(2);
            }
            return new WriteLock(turn, channel);
        } catch (IOException | InterruptedException | RuntimeException e) {
            new WriteLock(turn, channel).close();
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            turn.release();
        }
    }
}
