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

/** The grams of each file, gathered in the background. A file that it does not know as it is now is never ruled out. */
final class NgramIndex implements AutoCloseable {

    private final FileCatalog catalog;
    private final Map<String, Known> files = new ConcurrentHashMap<>();
    private final AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / 4);
    private Thread builder = new Thread(() -> {});
    private boolean closed;

    private record Known(long stamp, NgramFilter grams) {}

    /** The files that may match, and whether any is among them only because it is not known. */
    record Candidates(List<FileEntry> files, boolean incomplete) {}

    NgramIndex(FileCatalog catalog) {
        this.catalog = catalog;
    }

    Candidates select(List<FileEntry> among, Regex regex) {
        List<int[][]> needs = regex.needs().stream()
                .map(texts -> texts.stream().map(NgramFilter::hashesOf).toArray(int[][]::new))
                .toList();
        List<FileEntry> selected = new ArrayList<>();
        boolean incomplete = false;
        for (FileEntry file : among) {
            Known known = files.get(file.path());
            boolean current = known != null && known.stamp() == file.stamp();
            incomplete |= !current;
            if (known == null || !current || mayMatch(known.grams(), needs)) {
                selected.add(file);
            }
        }
        return new Candidates(selected, incomplete);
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

    private static boolean mayMatch(NgramFilter grams, List<int[][]> needs) {
        for (int[][] oneOf : needs) {
            boolean found = false;
            for (int at = 0; at < oneOf.length && !found; at++) {
                found = grams.mayHave(oneOf[at]);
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
            gone.forEach(path ->
                    room.addAndGet(requireNonNull(files.remove(path)).grams().bytes()));
        }
    }
}
