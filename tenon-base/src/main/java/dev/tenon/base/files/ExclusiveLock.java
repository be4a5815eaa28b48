package dev.tenon.base.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The right to something that a file stands for. The system takes it back when its process ends, in whatever way. */
public final class ExclusiveLock implements Closeable {
    /** Closing any channel to a file frees all of a process's locks on it, so this process must not open a second. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel channel;

    private ExclusiveLock(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    /** Returns nothing if this process or another has it. */
    public static Optional<ExclusiveLock> tryAcquire(Path folder, String name) throws IOException {
        Path path = folder.toRealPath().resolve(name);
        if (!HELD.add(path)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean locked = false;
        try {
            channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locked = channel.tryLock() != null;
            return locked ? Optional.of(new ExclusiveLock(path, channel)) : Optional.empty();
        } finally {
            if (!locked) {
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
