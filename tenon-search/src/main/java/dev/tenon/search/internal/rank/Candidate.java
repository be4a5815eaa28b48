package dev.tenon.search.internal.rank;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.Postings;
import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.index.Snapshot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A file that may answer the query, with its signals and the scores of its chunks. */
public final class Candidate {
    /** Synonyms only choose among the chunks of a file, and count for this share. */
    private static final double RELATED_SHARE = 0.3;

    /** Imports and licences mention much and answer little. */
    private static final double PREAMBLE_SHARE = 0.6;

    private static final double NEAR_BEST = 0.4;

    private final Snapshot index;
    private final int file;
    private final Map<Signal, Double> signals;

    /** For each chunk, the share of the query's own words that it has. */
    private final double[] words;

    /** For each chunk, what else makes it the one to show. */
    private final double[] hints;

    Candidate(Snapshot index, int file, Map<Signal, Double> signals) {
        this.index = index;
        this.file = file;
        this.signals = signals;
        words = new double[index.chunks(file)];
        hints = new double[words.length];
    }

    public FileEntry entry() {
        return index.files().get(file);
    }

    int file() {
        return file;
    }

    void set(Signal signal, double value) {
        signals.put(signal, value);
    }

    double score() {
        double score = 0;
        for (Map.Entry<Signal, Double> signal : signals.entrySet()) {
            score += signal.getKey().weight * signal.getValue();
        }
        return score;
    }

    /** Credits the chunks that have a clue, given the postings at this file. */
    void credit(IndexSignals.Clue clue, Postings postings) {
        double meanWords = (index.wordCount() + 1.0) / index.chunkCount();
        for (int which = 0; which < postings.chunks(); which++) {
            int chunk = postings.chunk(which);
            int count = postings.countIn(which);
            double about = Bm25.saturation(count, span(chunk).words() / meanWords, Bm25.DEFAULT_PATIENCE);
            switch (clue.kind()) {
                case OWN_WORD -> words[chunk] += clue.worth() * about;
                case RELATED_WORD -> hints[chunk] += RELATED_SHARE * clue.worth() * about;
                case NAME -> hints[chunk] += clue.worth() * count / Field.STRONGEST;
            }
        }
    }

    double bestWords() {
        return Arrays.stream(words).max().orElse(0);
    }

    /** Returns the best chunk and those that come near it; if none has a clue, the first that defines something. */
    List<Integer> chunks() {
        Comparator<Integer> order = Comparator.comparingDouble(this::fit)
                .thenComparing(chunk -> span(chunk).defines());
        List<Integer> all = IntStream.range(0, words.length)
                .boxed()
                .sorted(order.reversed())
                .toList();
        return all.stream()
                .filter(chunk -> fit(chunk) > NEAR_BEST * fit(all.get(0)) || chunk.equals(all.get(0)))
                .toList();
    }

    double fit(int chunk) {
        return (words[chunk] + hints[chunk]) * (span(chunk).defines() ? 1 : PREAMBLE_SHARE);
    }

    Segment.Span span(int chunk) {
        return index.span(file, chunk);
    }
}
