package dev.tenon.tools.internal.snapshot;

import dev.tenon.base.files.ExclusiveLock;
import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FileEntry;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** One of the snapshots of a workspace, which this process has to itself, and the listing that it is compared with. */
final class SnapshotSlot implements Closeable {
    final Path folder;
    private final Path root;
    private final ExclusiveLock lock;
    private final Snapshot snapshot;
    private final FileSearch files;
    private List<FileEntry> seen = List.of();

    SnapshotSlot(Path folder, ExclusiveLock lock, Path root, FileSearch files) throws IOException {
        this.folder = folder;
        this.lock = lock;
        this.root = root;
        this.files = files;
        snapshot = new Snapshot(folder);
    }

    /** Brings the snapshot up to date. What has changed is nobody's concern here. */
    @SuppressWarnings("ReferenceEquality") // The catalog returns the very same list while nothing changes.
    void update(BooleanSupplier cancelled) throws IOException, InterruptedException {
        List<FileEntry> entries = files.everything();
        if (!snapshot.clearIfWasteful() && entries == seen) {
            return;
        }
        Set<String> gone = new HashSet<>(snapshot.paths());
        for (FileEntry entry : entries) {
            if (cancelled.getAsBoolean()) {
                throw new InterruptedException();
            }
            gone.remove(entry.path());
            if (snapshot.get(entry.path()).stamp() != entry.stamp()) {
                snapshot.put(entry.path(), snapshot.capture(entry));
            }
        }
        for (String path : gone) {
            snapshot.put(path, Snapshot.Item.ABSENT);
        }
        snapshot.flush();
        seen = entries;
    }

    /** Journals what has changed between two moments, and returns the files that had to be left out. */
    @SuppressWarnings("ReferenceEquality")
    List<String> record(WorkspaceWriter writer, String turn, Instant start, Instant end)
            throws IOException, InterruptedException {
        List<FileEntry> entries = files.everything();
        if (entries == seen) {
            return List.of();
        }
        Differences found = new Differences(snapshot, root, entries, start, end);
        if (!found.isEmpty()) {
            writer.record(turn, found.changes, found.folders(), found.leftOut);
        }
        found.absorb();
        seen = entries;
        return found.leftOut;
    }

    @Override
    public void close() throws IOException {
        try (lock;
                files) {
            snapshot.close();
        }
    }
}
