package dev.tenon.search.internal.index;

import static java.util.Objects.requireNonNull;

import dev.tenon.search.files.FileEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Keeps the segments of one tree in step with its files. */
public final class Index {
    /** Larger files are generated or data. */
    public static final int MAX_FILE_SIZE = 1 << 20;

    private static final int MAX_BATCH_SIZE = 16 << 20;
    private static final int MIN_BATCH_SIZE = 256 << 10;
    private static final int MAX_BUILDERS = 8;

    /** About what building one batch takes. */
    private static final long BYTES_PER_BUILDER = 200 << 20;

    private final SegmentFiles store;
    private final Progress progress;

    /** By name, so that all processes prefer the same one of two that have a file. */
    private final NavigableMap<String, Segment> segments = new ConcurrentSkipListMap<>();

    private Snapshot latest = new Snapshot(List.of(), List.of());

    /** Is told, from any thread, how many of the files that need it have been indexed. */
    public interface Progress {
        void indexed(int done, int all);
    }

    /** Takes the folder in which the index outlives this process. */
    public Index(Path folder, Progress progress) {
        store = new SegmentFiles(folder);
        this.progress = progress;
    }

    /** Returns the index of some files as they are in their entries. What it knew of other files may be forgotten. */
    @SuppressWarnings("ReferenceEquality") // The catalog returns the same list while nothing changes.
    public synchronized Snapshot of(List<FileEntry> files) throws InterruptedException {
        if (latest.files() == files) {
            return latest;
        }
        if (latest.files().isEmpty()) {
            store.tidy();
        }
        store.names().parallelStream()
                .filter(name -> !segments.containsKey(name))
                .forEach(name -> store.read(name).ifPresent(segment -> segments.put(name, segment)));
        Snapshot before = snapshot(files);
        List<FileEntry> toIndex = new ArrayList<>(before.missing());
        List<String> retired = retire(before, toIndex);
        build(toIndex);
        retired.forEach(store::delete);
        latest = toIndex.isEmpty() && retired.isEmpty() ? before : snapshot(files);
        return latest;
    }

    private Snapshot snapshot(List<FileEntry> files) {
        return new Snapshot(files, List.copyOf(segments.values()));
    }

    /**
     * Gives up the segments that are mostly out of date, and those not much larger than what has to be built anyway, and
     * adds their files to that. So segments stay few, and a file is seldom read again.
     */
    private List<String> retire(Snapshot snapshot, List<FileEntry> toIndex) {
        List<String> names = List.copyOf(segments.keySet());
        List<String> retired = new ArrayList<>();
        long bytes = bytesOf(toIndex);
        for (int number = names.size() - 1; number >= 0; number--) {
            List<FileEntry> live = snapshot.filesOf(number);
            long size = bytesOf(live);
            boolean stale = 2 * live.size()
                    < requireNonNull(segments.get(names.get(number))).members.size();
            if (stale || (size <= 2 * bytes && size + bytes <= MIN_BATCH_SIZE * 8L)) {
                toIndex.addAll(live);
                bytes += size;
                retired.add(names.get(number));
            }
        }
        retired.forEach(segments::remove);
        return retired;
    }

    private void build(List<FileEntry> files) throws InterruptedException {
        Runtime runtime = Runtime.getRuntime();
        int builders = (int) Math.max(
                1,
                Math.min(
                        Math.min(MAX_BUILDERS, runtime.availableProcessors()),
                        runtime.maxMemory() / BYTES_PER_BUILDER));
        long batchSize = Math.max(MIN_BATCH_SIZE, Math.min(MAX_BATCH_SIZE, bytesOf(files) / builders + 1));
        AtomicInteger done = new AtomicInteger();
        List<Callable<Segment>> batches = new ArrayList<>();
        for (int from = 0; from < files.size(); ) {
            List<FileEntry> batch = FileEntry.first(files.subList(from, files.size()), batchSize);
            from += batch.size();
            batches.add(() ->
                    keep(SegmentBuilder.build(batch, () -> progress.indexed(done.incrementAndGet(), files.size()))));
        }
        ExecutorService pool = Executors.newFixedThreadPool(builders);
        try {
            for (Future<Segment> built : pool.invokeAll(batches)) {
                built.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }

    /** Each segment is kept at once, so that a build which is cut short need not start over. */
    private Segment keep(Segment segment) {
        String name = SegmentFiles.newName();
        store.write(name, segment);
        segments.put(name, segment);
        return segment;
    }

    private static long bytesOf(List<FileEntry> files) {
        return files.stream().mapToLong(FileEntry::size).sum();
    }
}
