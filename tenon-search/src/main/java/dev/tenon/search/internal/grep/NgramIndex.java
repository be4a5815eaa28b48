package dev.tenon.search.internal.grep;

import static java.util.Objects.requireNonNull;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.files.FileCatalog;
import dev.tenon.search.internal.regex.Regex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** The grams of each file, gathered in the background. A file that it does not know as it is now is never ruled out. */
final class NgramIndex implements AutoCloseable {

    private final FileCatalog catalog;
    private final Consumer<String> deleted;
    private final Map<String, Known> files = new ConcurrentHashMap<>();
    private final AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / 4);
    private Thread builder = new Thread(() -> {});
    private volatile Aligned aligned = new Aligned(List.of(), Map.of());
    private boolean closed;

    private record Known(long stamp, NgramFilter grams) {}

    /** The files that may match, and whether any is among them only because it is not known. */
    record Candidates(List<FileEntry> files, boolean incomplete) {}

    /** The filters of a list of files in its order, which spares a lookup for each file in each search. */
    private static final class Aligned {
        final List<FileEntry> files;

        /** Empty for a file that is not known as it is now. */
        final long[][] grams;

        boolean complete = true;

        Aligned(List<FileEntry> files, Map<String, Known> byPath) {
            this.files = files;
            grams = new long[files.size()][];
            for (int at = 0; at < grams.length; at++) {
                Known known = byPath.get(files.get(at).path());
                if (known != null && known.stamp() == files.get(at).stamp()) {
                    grams[at] = known.grams().bits;
                } else {
                    grams[at] = new long[0];
                    complete = false;
                }
            }
        }
    }

    /** {@code deleted} is told of each path that it drops. */
    NgramIndex(FileCatalog catalog, Consumer<String> deleted) {
        this.deleted = deleted;
        this.catalog = catalog;
    }

    @SuppressWarnings("ReferenceEquality") // The catalog returns the same list while nothing changes.
    Candidates select(List<FileEntry> among, Regex regex) {
        int[][][] needs = regex.needs().stream()
                .map(texts -> texts.stream().map(NgramFilter::hashesOf).toArray(int[][]::new))
                .toArray(int[][][]::new);
        Aligned known = aligned;
        if (known.files != among || !known.complete) {
            known = new Aligned(among, files);
            aligned = among.size() >= aligned.files.size() / 2 ? known : aligned;
        }
        List<FileEntry> selected = new ArrayList<>();
        for (int at = 0; at < known.grams.length; at++) {
            long[] grams = known.grams[at];
            if (grams.length == 0 || mayMatch(grams, needs)) {
                selected.add(among.get(at));
            }
        }
        return new Candidates(selected, !known.complete);
    }

    boolean isEmpty() {
        return files.isEmpty();
    }

    /** Starts to catch up with the files, unless that is under way. */
    synchronized void update() {
        if (!builder.isAlive() && !closed) {
            builder = new Thread(this::build, "tenon-grams");
            builder.setDaemon(true);
            builder.start();
        }
    }

    /** Waits for the work that is under way. */
    void await() throws InterruptedException {
        Thread running;
        synchronized (this) {
            running = builder;
        }
        running.join();
    }

    @Override
    public synchronized void close() {
        closed = true;
        builder.interrupt();
    }

    private static boolean mayMatch(long[] grams, int[][][] needs) {
        for (int[][] oneOf : needs) {
            boolean found = false;
            for (int at = 0; at < oneOf.length && !found; at++) {
                found = NgramFilter.mayHave(grams, oneOf[at]);
            }
            if (!found) {
                return false;
            }
        }
        return true;
    }

    private void build() {
        List<FileEntry> all;
        try {
            all = catalog.files("").entries();
        } catch (IOException | InterruptedException gone) {
            return;
        }
        for (FileEntry file : all) {
            Known known = files.get(file.path());
            if (Thread.currentThread().isInterrupted()) {
                return;
            }
            if (known == null ? room.get() > 0 : known.stamp() != file.stamp()) {
                Known fresh = new Known(file.stamp(), NgramFilter.of(file.text().orElse("")));
                files.put(file.path(), fresh);
                room.addAndGet((known == null ? 0 : known.grams().bytes())
                        - fresh.grams().bytes());
            }
        }
        if (files.size() > all.size()) {
            Set<String> gone = new HashSet<>(files.keySet());
            all.forEach(file -> gone.remove(file.path()));
            gone.forEach(deleted);
            gone.forEach(path ->
                    room.addAndGet(requireNonNull(files.remove(path)).grams().bytes()));
        }
    }
}
