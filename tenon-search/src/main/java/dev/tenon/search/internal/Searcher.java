package dev.tenon.search.internal;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.search.files.FileEntry;
import dev.tenon.search.files.FileList;
import dev.tenon.search.internal.answer.Passages;
import dev.tenon.search.internal.answer.Ranker;
import dev.tenon.search.internal.index.Index;
import dev.tenon.search.internal.model.SearchModel;
import dev.tenon.search.internal.rank.FileRanking;
import dev.tenon.search.internal.words.WordEmbeddings;
import dev.tenon.search.results.Passage;
import dev.tenon.search.results.SearchQuery;
import dev.tenon.search.similarity.Embedder;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ranked search over the files of one tree. Any thread may use it. */
public final class Searcher {
    public static final int MAX_RESULTS = 200;

    /** For each so many characters of a large budget, a further line is scored. */
    private static final int BUDGET_PER_LINE = 10;

    private static final int MAX_LINES = 50_000;

    private final Index index;
    private final Optional<EmbeddingReranker> model;

    /** The first search has the embeddings and the model read while it walks the tree. */
    private final FutureTask<Ranker> ranker = new FutureTask<>(() -> {
        WordEmbeddings.shared();
        return new Ranker(SearchModel.shipped());
    });

    private final AtomicBoolean started = new AtomicBoolean();

    public Searcher(Index index, Optional<Embedder> model) {

        this.index = index;
        this.model = model.map(EmbeddingReranker::new);
    }

    /** Searches some files, given all those of the tree. */
    public Passage.Ranked search(SearchQuery query, FileList all, FileList among) throws InterruptedException {
        int maxResults = Math.min(query.maxResults().orElse(MAX_RESULTS), MAX_RESULTS);
        int files = Math.max(Ranker.DEFAULT_FILES, query.maxResults().isPresent() ? maxResults : 0);
        FileRanking ranking =
                candidates(query.text(), all.entries(), among.entries(), files).withAllFeatures();
        Optional<String> warning = Optional.empty();
        try {
            if (model.isPresent() && ranking.size() > 0) {
                model.get()
                        .rerank(
                                query.text(),
                                ranking,
                                ranker().bestFiles(ranking, Math.max(files, EmbeddingReranker.FILES_JUDGED)));
            }
        } catch (IOException e) {
            warning = Optional.of("The embeddings model failed, so Tenon's own table was used: " + e.getMessage());
        }
        int lines = (int) Math.min(
                MAX_LINES, Math.max(Ranker.DEFAULT_LINES, query.budget().orElse(0) / BUDGET_PER_LINE));
        Passages passages = new Passages(ranking.index, ranker().rank(ranking, files, lines), maxResults);
        return new Passage.Ranked(
                query.budget().isPresent() ? passages.within(query.budget().getAsLong()) : passages.whole(),
                among,
                warning);
    }

    /** Starts to read what a search needs, unless that has been done. */
    public void prepare() {
        if (!started.getAndSet(true)) {
            Threads.startDaemon("tenon-embeddings", ranker);
        }
    }

    /** Words are weighed against the whole tree, to which wanted files that ignore rules hide are added. */
    private FileRanking candidates(String query, List<FileEntry> all, List<FileEntry> wanted, int count)
            throws InterruptedException {
        if (wanted.equals(all)) {
            return ranker().candidates(index.of(all), query, file -> true, count);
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
        return ranker().candidates(index.of(files), query, chosen::get, count);
    }

    private Ranker ranker() throws InterruptedException {
        prepare();
        try {
            return ranker.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }
}
