package dev.tenon.search.internal.rank;

import static java.util.Objects.requireNonNull;

import dev.tenon.search.internal.index.Postings;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.index.content.Role;
import dev.tenon.search.internal.words.WordTable;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Finds the files that best answer a query. Any thread may use it. */
public final class Ranker {
    /** So many files are compared with the query by meaning. */
    private static final int MOST_COMPARED = 1000;

    private static final int FEWEST_CANDIDATES = 100;

    private final Thesaurus thesaurus = new Thesaurus();

    /** Returns at least the best so many of the wanted files, if anything speaks for that many. */
    public Shortlist rank(Snapshot index, String text, IntPredicate wanted, int count) {
        Query query = new Query(text);
        if (query.words.isEmpty()) {
            return new Shortlist(List.of(), 0);
        }
        Evidence evidence = new Evidence(index, query, thesaurus);
        byte[] meaning = WordTable.shared()
                .meaningOf(query.words.stream().map(Query.Word::text).toList());
        Map<Integer, Candidate> candidates = new LinkedHashMap<>();
        BitSet chosen = new BitSet();
        for (int file : likeliest(index, query, evidence, meaning, wanted, Math.max(count, FEWEST_CANDIDATES))) {
            candidates.put(file, new Candidate(index, file, evidence.of(file)));
            chosen.set(file);
        }
        for (Evidence.Clue clue : evidence.clues) {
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
            shortlist.setMeaning(candidate, index.cosine(candidate.file(), meaning));
            paths.addTo(candidate);
        }
        Quotes quotes = new Quotes(text);
        shortlist.candidates().stream()
                .limit(Quotes.FILES_READ)
                .forEach(candidate -> candidate.set(Signal.QUOTED, quotes.in(candidate.entry())));
        return shortlist;
    }

    private static int[] likeliest(
            Snapshot index, Query query, Evidence evidence, byte[] meaning, IntPredicate wanted, int count) {
        Map<Role, Float> byRole = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            PathSignals.ofRole(role, query).ifPresent(signal -> byRole.put(role, (float) signal.weight));
        }
        float[] scores = evidence.sums();
        Best compared = new Best(MOST_COMPARED);
        for (int file = 0; file < scores.length; file++) {
            if (scores[file] > 0 && wanted.test(file)) {
                Float forRole = byRole.get(index.role(file));
                scores[file] += forRole == null ? 0 : forRole;
                compared.offer(file, scores[file]);
            }
        }
        double weight = Signal.MEANING.weight + Signal.MEANING_ALONE.weight * evidence.shortfall();
        Best best = new Best(count);
        for (int file : compared.files()) {
            best.offer(file, scores[file] + (float) (weight * index.cosine(file, meaning)));
        }
        return best.files();
    }
}
