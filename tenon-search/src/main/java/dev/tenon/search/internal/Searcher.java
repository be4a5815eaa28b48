package dev.tenon.search.internal;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.files.FileList;
import dev.tenon.search.internal.files.FileCatalog;
import dev.tenon.search.internal.index.Index;
import dev.tenon.search.internal.rank.Ranker;
import dev.tenon.search.internal.rank.Shortlist;
import dev.tenon.search.internal.words.WordEmbeddings;
import dev.tenon.search.results.Passage;
import dev.tenon.search.similarity.Embedder;
import dev.tenon.source.text.Lines;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ranked search over the files of a catalog. Any thread may use it. */
public final class Searcher {

    public static final int MAX_RESULTS = 200;

    private final FileCatalog catalog;
    private final Index index;
    /** The first search has the table read while it walks the tree. */
    private final AtomicBoolean started = new AtomicBoolean();

    private final Ranker ranker = new Ranker();
    private final Optional<EmbeddingReranker> model;

    public Searcher(FileCatalog catalog, Index index, Optional<Embedder> model) {
        this.catalog = catalog;
        this.index = index;
        this.model = model.map(EmbeddingReranker::new);
    }

    /** Searches some files and folders, or with none the whole tree. */
    public Passage.Ranked search(String query, List<String> paths, int count) throws IOException, InterruptedException {
        if (!started.getAndSet(true)) {
            new Thread(WordEmbeddings::shared, "tenon-embeddings").start();
        }
        FileList all = catalog.files("");
        FileList searched = paths.isEmpty() ? all : union(paths);
        Shortlist shortlist = rank(query, all.entries(), searched.entries(), Math.min(count, MAX_RESULTS));
        Map<String, Lines> texts = new HashMap<>();
        Optional<String> warning = Optional.empty();
        if (model.isPresent()) {
            List<Passage> judged = read(
                    shortlist.narrowTo(Math.max(Math.min(count, MAX_RESULTS), EmbeddingReranker.FILES_JUDGED)), texts);
            try {
                shortlist.replaceEmbeddings(
                        judged.isEmpty() ? new double[0] : model.get().cosines(query, judged));
            } catch (IOException e) {
                warning = Optional.of("The embeddings model failed, so Tenon's own table was used: " + e.getMessage());
            }
        }
        List<Passage> passages = read(shortlist.places(Math.min(count, MAX_RESULTS)), texts);
        return new Passage.Ranked(
                passages.stream()
                        .filter(passage -> passage.from() < passage.to())
                        .toList(),
                searched,
                warning);
    }

    private FileList union(List<String> paths) throws IOException, InterruptedException {
        Map<String, FileEntry> files = new LinkedHashMap<>();
        int ignored = 0;
        for (String path : paths) {
            FileList walk = catalog.files(path);
            walk.entries().forEach(file -> files.put(file.path(), file));
            ignored += walk.ignored();
        }
        return new FileList(List.copyOf(files.values()), ignored);
    }

    /** Words are weighed against the whole tree, to which wanted files that ignore rules hide are added. */
    private Shortlist rank(String query, List<FileEntry> all, List<FileEntry> wanted, int count)
            throws InterruptedException {
        if (wanted.equals(all)) {
            return ranker.rank(index.of(all), query, file -> true, count);
        }
        Map<String, FileEntry> left = new LinkedHashMap<>();
        wanted.forEach(file -> left.put(file.path(), file));
        BitSet chosen = new BitSet();
        IntStream.range(0, all.size())
                .filter(file -> left.remove(all.get(file).path()) != null)
                .forEach(chosen::set);
        chosen.set(all.size(), all.size() + left.size());
        List<FileEntry> files = left.isEmpty()
                ? all
                : Stream.concat(all.stream(), left.values().stream()).toList();
        return ranker.rank(index.of(files), query, chosen::get, count);
    }

    /** A file may have become shorter since it was ranked. */
    private static List<Passage> read(List<Shortlist.Place> places, Map<String, Lines> texts) {
        return places.stream()
                .map(place -> {
                    Lines lines = texts.computeIfAbsent(
                            place.file().path(),
                            path -> Lines.of(place.file().text().orElse("")));
                    int to = Math.min(lines.size(), place.span().to());
                    return new Passage(
                            place.file().path(),
                            lines,
                            Math.min(to, place.span().from()),
                            Math.min(to - 1, place.span().head()),
                            to);
                })
                .toList();
    }
}
