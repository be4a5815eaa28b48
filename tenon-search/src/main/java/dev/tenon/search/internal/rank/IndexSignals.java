package dev.tenon.search.internal.rank;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.Postings;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.words.WordEmbeddings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The signals that the index gives for every file at once. */
final class IndexSignals {
    /** A file needs more uses of a word than a chunk does to be about it. */
    private static final double FILE_PATIENCE = 3;

    /** Names are sought among the sets of up to three of the query's first words. */
    private static final int WORDS_COMBINED = 10;

    /** A word that thousands of files have says little in place of another, and is slow to look up. */
    private static final int MAX_RELATED_POSTINGS_LENGTH = 40_000;

    private final Snapshot index;
    private final Query query;
    private final int size;
    private final double meanWords;
    private final Map<String, Double> worths = new LinkedHashMap<>();
    private final Map<Signal, float[]> signals = new EnumMap<>(Signal.class);
    private final double mass;

    /** The terms that tell the chunks of a file apart, and what each is worth there. */
    final List<Clue> clues = new ArrayList<>();

    /** A term of the body counts by BM25, and the name of a definition by its strength. */
    record Clue(int term, double worth, Kind kind) {
        enum Kind {
            OWN_WORD,
            RELATED_WORD,
            NAME
        }
    }

    IndexSignals(Snapshot index, Query query, Synonyms thesaurus) {
        this.index = index;
        this.query = query;
        size = index.files().size();
        meanWords = (index.wordCount() + 1.0) / (size + 1);
        query.terms.forEach((stem, weight) -> worths.put(stem, weight * rarityInChunks(stem)));
        mass = query.words.stream().mapToDouble(word -> worth(word.stem())).sum();
        worths.forEach(this::addTerm);

        query.words.forEach(word -> addRelated(word, thesaurus.related(word)));
        query.symbols.forEach(this::addSymbol);
        addDefinitions(List.of(), 0);
        List.of(Signal.RELATED_WORDS, Signal.DEFINES_WORDS).forEach(this::scaleToBest);
    }

    /** Returns the signals that it has of a file. */
    Map<Signal, Double> of(int file) {
        Map<Signal, Double> values = new EnumMap<>(Signal.class);
        signals.forEach((signal, all) -> values.put(signal, (double) all[file]));
        return values;
    }

    /** Returns for each file the weighed sum of those signals, which is 0 only if nothing speaks for it. */
    float[] sums() {
        float[] sums = new float[size];
        signals.forEach((signal, all) -> {
            // Here the whole file stands in for its best chunk too.
            float weight = (float) (signal.weight + (signal == Signal.WHOLE_FILE ? Signal.BEST_CHUNK.weight : 0));
            for (int file = 0; file < size; file++) {
                sums[file] += weight * all[file];
            }
        });
        return sums;
    }

    /** Returns from 0 to 1 how far even the best file is from having the query's words. */
    double shortfall() {
        return Math.max(0, 1 - best(Signal.WHOLE_FILE));
    }

    private double worth(String stem) {
        return worths.getOrDefault(stem, 0.0);
    }

    private double rarityInChunks(String stem) {
        int chunks = 0;
        for (Postings files = index.postings(Field.BODY.term(stem)); files.next(); ) {
            chunks += files.chunks();
        }
        return Bm25.rarity(chunks, index.chunkCount());
    }

    private void addTerm(String stem, double worth) {
        double share = worth / mass;
        clues.add(new Clue(Field.BODY.term(stem), share, Clue.Kind.OWN_WORD));
        float[] whole = values(Signal.WHOLE_FILE);
        for (Postings files = index.postings(Field.BODY.term(stem)); files.next(); ) {
            whole[files.file()] += (float) (share * saturation(files, FILE_PATIENCE));
        }
        for (Postings files = index.postings(Field.NAME.term(stem)); files.next(); ) {
            values(Signal.QUERY_IN_NAME)[files.file()] += (float) share;
        }
    }

    /** Each file is given the best of what it has: the word itself, or one like it. */
    private void addRelated(Query.Word word, Map<String, Double> related) {
        float[] best = new float[size];
        raise(best, word.stem(), 1);
        related.forEach((stem, similarity) -> {
            int term = Field.BODY.term(stem);
            if (index.bytesOf(term) <= MAX_RELATED_POSTINGS_LENGTH) {
                raise(best, stem, similarity);
                clues.add(new Clue(term, similarity * similarity * worth(word.stem()) / mass, Clue.Kind.RELATED_WORD));
            }
        });
        int row = WordEmbeddings.shared().row(word.text());
        float weight = row < 0 ? (float) word.weight() : WordEmbeddings.weight(row);
        float[] sums = values(Signal.RELATED_WORDS);
        for (int file = 0; file < size; file++) {
            sums[file] += weight * best[file];
        }
    }

    private void raise(float[] best, String stem, double similarity) {
        int term = Field.BODY.term(stem);
        double worth = Math.sqrt(similarity) * Bm25.rarity(index.filesWith(term), size);
        for (Postings files = index.postings(term); files.next(); ) {
            best[files.file()] =
                    Math.max(best[files.file()], (float) (worth * saturation(files, Bm25.DEFAULT_PATIENCE)));
        }
    }

    /** A name that many files define says less about each. */
    private void addSymbol(String symbol, double weight) {
        int term = Field.SYMBOL.term(symbol);
        double all = 0;
        for (Postings files = index.postings(term); files.next(); ) {
            all += index.role(files.file()) == FileRole.CODE ? strength(files) : 0;
        }
        float[] values = values(query.isSymbol ? Signal.DEFINES_SYMBOL : Signal.DEFINES_MENTIONED);
        for (Postings files = index.postings(term); files.next(); ) {
            values[files.file()] += (float) (weight * strength(files) / Math.sqrt(Math.max(1, all)));
        }
        // Within a file, a name that is the whole query outweighs its words, and one that is only mentioned does not.
        clues.add(new Clue(term, query.isSymbol ? 2 * weight : weight / 4, Clue.Kind.NAME));
    }

    private void addDefinitions(List<String> stems, int from) {
        for (int at = from; at < Math.min(query.words.size(), WORDS_COMBINED); at++) {
            List<String> more = new ArrayList<>(stems);
            more.add(query.words.get(at).stem());
            int term = Field.DEFINITION.term(more);
            double share = more.stream().mapToDouble(this::worth).sum() / mass;
            float[] values = values(Signal.DEFINES_WORDS);
            boolean defined = false;
            for (Postings files = index.postings(term); files.next(); defined = true) {
                values[files.file()] = Math.max(values[files.file()], (float) (share * strength(files)));
            }
            if (defined) {
                clues.add(new Clue(term, share / 2, Clue.Kind.NAME));
            }
            if (more.size() < 3 || (query.isSymbol && at == more.size() - 1)) {
                addDefinitions(more, at + 1);
            }
        }
    }

    private double saturation(Postings files, double patience) {
        return Bm25.saturation(files.count(), index.words(files.file()) / meanWords, patience);
    }

    private static double strength(Postings files) {
        int most = 0;
        for (int which = 0; which < files.chunks(); which++) {
            most = Math.max(most, files.countIn(which));
        }
        return (double) most / Field.STRONGEST;
    }

    private void scaleToBest(Signal signal) {
        float best = best(signal);
        float[] all = values(signal);
        for (int file = 0; file < size && best > 0; file++) {
            all[file] /= best;
        }
    }

    private float best(Signal signal) {
        float best = 0;
        for (float value : values(signal)) {
            best = value > best ? value : best;
        }
        return best;
    }

    private float[] values(Signal signal) {
        return signals.computeIfAbsent(signal, fresh -> new float[size]);
    }
}
