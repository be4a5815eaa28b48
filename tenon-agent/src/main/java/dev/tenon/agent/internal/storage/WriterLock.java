package dev.tenon.agent.internal.storage;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The right to write one conversation. The system takes it back when its process ends, in whatever way. */
final class WriterLock implements Closeable {
    /** Closing any channel to a file frees all of a process's locks on it, so this process must not open a second. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel channel;

    private WriterLock(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    static WriterLock take(Path folder, String id) throws IOException {
        Path path = folder.toRealPath().resolve(id);
        FileChannel channel = null;
        boolean first = HELD.add(path);
        boolean locked = false;
        try {
            if (first) {
                channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                locked = channel.tryLock() != null;
            }
            if (!locked) {
                throw new IOException("The conversation " + id
                        + " is open in another Tenon. End that one, or go on in a fork: tenon sessions fork " + id);
            }
            return new WriterLock(path, requireNonNull(channel));
        } finally {
            if (first && !locked) {
                release(path, channel);
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            release(path, channel);
        }
    }

    private static void release(Path path, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            HELD.remove(path);
        }
    }
}
