package dev.tenon.search.internal.rank;

import static java.util.Objects.requireNonNull;

import dev.tenon.search.internal.index.Postings;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.words.WordEmbeddings;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Finds the files that best answer a query. Any thread may use it. */
public final class Ranker {
    /** So many files are compared with the query by their embeddings. */
    private static final int MAX_COMPARED = 1000;

    private static final int MIN_CANDIDATES = 100;

    private final Synonyms thesaurus = new Synonyms();

    /** Returns at least the best so many of the wanted files, if anything speaks for that many. */
    public Shortlist rank(Snapshot index, String text, IntPredicate wanted, int count) {
        Query query = new Query(text);
        if (query.words.isEmpty()) {
            return new Shortlist(List.of(), 0);
        }
        IndexSignals evidence = new IndexSignals(index, query, thesaurus);
        byte[] embedding = WordEmbeddings.shared()
                .embeddingOf(query.words.stream().map(Query.Word::text).toList());
        Map<Integer, Candidate> candidates = new LinkedHashMap<>();
        BitSet chosen = new BitSet();
        for (int file : likeliest(index, query, evidence, embedding, wanted, Math.max(count, MIN_CANDIDATES))) {
            candidates.put(file, new Candidate(index, file, evidence.of(file)));
            chosen.set(file);
        }
        for (IndexSignals.Clue clue : evidence.clues) {
            for (Postings files = index.postings(clue.term()); files.next(); ) {
                if (chosen.get(files.file())) {
                    requireNonNull(candidates.get(files.file())).credit(clue, files);
                }
            }
        }
        Shortlist shortlist = new Shortlist(List.copyOf(candidates.values()), evidence.shortfall());
        PathSignals paths = new PathSignals(index, query);
        for (Candidate candidate : candidates.values()) {
            candidate.set(Signal.BEST_CHUNK, candidate.bestWords());
            shortlist.setEmbedding(candidate, index.cosine(candidate.file(), embedding));
            paths.addTo(candidate);
        }
        PhraseMatches quotes = new PhraseMatches(text);
        shortlist.candidates().stream()
                .limit(PhraseMatches.FILES_READ)
                .forEach(candidate -> candidate.set(Signal.QUOTED, quotes.in(candidate.entry())));
        return shortlist;
    }

    private static int[] likeliest(
            Snapshot index, Query query, IndexSignals evidence, byte[] embedding, IntPredicate wanted, int count) {
        Map<FileRole, Float> byRole = new EnumMap<>(FileRole.class);
        for (FileRole role : FileRole.values()) {
            PathSignals.ofRole(role, query).ifPresent(signal -> byRole.put(role, (float) signal.weight));
        }
        float[] scores = evidence.sums();
        TopFiles compared = new TopFiles(MAX_COMPARED);
        for (int file = 0; file < scores.length; file++) {
            if (scores[file] > 0 && wanted.test(file)) {
                Float forRole = byRole.get(index.role(file));
                scores[file] += forRole == null ? 0 : forRole;
                compared.offer(file, scores[file]);
            }
        }
        double weight = Signal.EMBEDDING.weight + Signal.EMBEDDING_ALONE.weight * evidence.shortfall();
        TopFiles best = new TopFiles(count);
        for (int file : compared.files()) {
            best.offer(file, scores[file] + (float) (weight * index.cosine(file, embedding)));
        }
        return best.files();
    }
}
