package dev.tenon.search.internal.files;

import dev.tenon.base.files.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Tells for certain that a folder has not changed. Linux reports the changes to all watched folders through one queue,
 * in order. So once a file that is made now has been reported, so has every change before it.
 */
final class FolderWatcher implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(1);

    /** Other file systems can change without this machine's kernel being told. */
    private static final Set<String> LOCAL =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "bcachefs", "tmpfs", "overlay");

    private final WatchService service;
    private final Path signals;
    private final WatchKey signalKey;
    private final int maxWatches;
    private final Set<WatchKey> held = new HashSet<>();
    private final Map<Long, Boolean> localDevices = new HashMap<>();
    private boolean signalled;

    private FolderWatcher(WatchService service, Path signals, int maxWatches) throws IOException {
        this.service = service;
        this.signals = signals;
        this.maxWatches = maxWatches;
        signalKey = signals.register(service, StandardWatchEventKinds.ENTRY_CREATE);
    }

    /**
     * Returns a watcher, if this system has the means.
     *
     * @param signals a folder of Tenon's own
     */
    static Optional<FolderWatcher> open(Path signals, int maxWatches) {
        if (!System.getProperty("os.name").equals("Linux")) {
            return Optional.empty();
        }
        WatchService service = null;
        try {
            // The user's editor needs watches too.
            int share = Integer.parseInt(Files.readAllLines(Path.of("/proc/sys/fs/inotify/max_user_watches"))
                            .get(0))
                    / 4;
            service = signals.getFileSystem().newWatchService();
            return Optional.of(new FolderWatcher(service, Folders.createPrivate(signals), Math.min(maxWatches, share)));
        } catch (IOException noneLeft) {
            Optional.ofNullable(service).ifPresent(FolderWatcher::close);
            return Optional.empty();
        }
    }

    /** Starts to watch a folder; nothing if that cannot be done or could miss a change. */
    Optional<WatchKey> watch(Path folder) {
        try {
            if (held.size() >= maxWatches || !isLocal(folder)) {
                return Optional.empty();
            }
            // A folder that was moved, or is mounted twice, has one key under both its names.
            return Optional.of(folder.register(
                            service,
                            StandardWatchEventKinds.ENTRY_CREATE,
                            StandardWatchEventKinds.ENTRY_DELETE,
                            StandardWatchEventKinds.ENTRY_MODIFY))
                    .filter(held::add);
        } catch (IOException noneLeft) {
            return Optional.empty();
        }
    }

    void release(WatchKey key) {
        held.remove(key);
        key.cancel();
    }

    /** Waits until each change so far is an event of its key. Returns false if some may not be. */
    boolean catchUp() throws InterruptedException {
        Path signal =
                signals.resolve(Long.toHexString(ThreadLocalRandom.current().nextLong()));
        signalKey.pollEvents();
        try {
            Files.delete(Files.createFile(signal));
        } catch (IOException cannotSignal) {
            return false;
        }
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (signalKey.reset()) {
            for (WatchEvent<?> event : signalKey.pollEvents()) {
                if (event.kind() == StandardWatchEventKinds.OVERFLOW || signal.endsWith((Path) event.context())) {
                    return event.kind() != StandardWatchEventKinds.OVERFLOW;
                }
            }
            if (!note(service.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS))) {
                return false;
            }
        }
        return false;
    }

    /** Tells whether any key has had an event since the last call, as far as the keys were reset after their last. */
    boolean takeSignals() {
        for (boolean more = true; more; ) {
            more = note(service.poll());
        }
        boolean any = signalled;
        signalled = false;
        return any;
    }

    private boolean note(@Nullable WatchKey key) {
        signalled |= key != null && !key.equals(signalKey);
        return key != null;
    }

    @Override
    public void close() {
        close(service);
    }

    private static void close(WatchService service) {
        try {
            service.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean isLocal(Path folder) throws IOException {
        Long device = (Long) Files.getAttribute(folder, "unix:dev");
        Boolean local = localDevices.get(device);
        if (local == null) {
            local = LOCAL.contains(Files.getFileStore(folder).type());
            localDevices.put(device, local);
        }
        return local;
    }
}
