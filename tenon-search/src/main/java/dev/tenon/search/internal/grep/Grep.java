package dev.tenon.search.internal.grep;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.files.FileCatalog;
import dev.tenon.search.internal.regex.Regex;
import dev.tenon.search.results.FileMatches;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Predicate;

/** Searches the files of one tree for patterns. Any thread may use it. */
public final class Grep implements AutoCloseable {
    /** Files are searched in batches that grow, so that a search which soon has enough stops soon. */
    private static final int FIRST_BATCH = 1 << 20;

    private static final int MAX_BATCH_SIZE = 32 << 20;

    private final TextCache texts = new TextCache();
    private final NgramIndex index;

    public Grep(FileCatalog catalog) {

        this.index = new NgramIndex(catalog, texts::forget);
    }

    /**
     * Hands over the files with a match in their order, until the receiver returns false.
     *
     * @param maxPerFile how many lines of one file are of use
     */
    public void search(Regex regex, List<FileEntry> among, int maxPerFile, Predicate<FileMatches> receiver)
            throws InterruptedException {
        NgramIndex.Candidates candidates = index.select(among, regex);
        List<FileEntry> files = candidates.files();
        // A process that searches only once keeps no texts.
        Function<FileEntry, NumberedText> read =
                index.isEmpty() ? file -> new NumberedText(file.text().orElse("")) : texts::of;
        Queue<LineFinder> idle = new ConcurrentLinkedQueue<>();

        boolean wanted = true;
        for (int from = 0, bytes = FIRST_BATCH;
                from < files.size() && wanted;
                bytes = Math.min(MAX_BATCH_SIZE, 4 * bytes)) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            List<FileEntry> batch = FileEntry.first(files.subList(from, files.size()), bytes);
            from += batch.size();
            wanted = batch.parallelStream()
                    .map(file -> matches(file, read.apply(file), regex, maxPerFile, idle))
                    .filter(file -> !file.lines().isEmpty())
                    .toList()
                    .stream()
                    .allMatch(receiver);
        }
        if (candidates.incomplete()) {
            index.update();
        }
    }

    /** Builds the index now, for tests that compare the answers with and without it. */
    void buildIndex() throws InterruptedException {
        index.await();
        index.update();
        index.await();
    }

    @Override
    public void close() {
        index.close();
    }

    private static FileMatches matches(
            FileEntry file, NumberedText text, Regex regex, int most, Queue<LineFinder> idle) {
        LineFinder finder = Objects.requireNonNullElseGet(idle.poll(), () -> new LineFinder(regex));
        List<FileMatches.Line> lines = finder.find(text, most);
        idle.add(finder);
        return new FileMatches(file.path(), text.text, lines);
    }
}
