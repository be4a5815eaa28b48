package dev.tenon.search.internal.answer;

import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.lines.LineRanking;
import dev.tenon.search.internal.rank.RankedFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One of the best files, with what it is worth to show each of its lines. */
public final class ScoredFile {
    static final Comparator<ScoredFile> BEST_FIRST =
            Comparator.<ScoredFile>comparingInt(file -> file.namedRank).thenComparingDouble(file -> -file.probability);

    /** A line cannot be understood or edited without its neighbours, so they get these shares of its probability. */
    private static final float[] SPREAD = {0.5f, 0.17f, 0.08f};

    final RankedFile file;
    final double probability;

    /** For each line, its probability of being needed; for one that the query points to, more than 1. */
    final float[] values;

    /** The lines that may be shown. */
    final BitSet candidates = new BitSet();

    /** The lines at which a passage can start, or before which it can end, without cutting a definition. */
    final BitSet boundaries = new BitSet();

    final List<NamedPlace> named = new ArrayList<>();
    private final List<ScoredChunk> chunks = new ArrayList<>();
    private int namedRank = Integer.MAX_VALUE;

    record ScoredChunk(Segment.Span span, double value) {}

    ScoredFile(RankedFile file, double probability) {
        this.file = file;
        this.probability = probability;
        values = new float[file.lines().size()];
    }

    public String path() {
        return file.path();
    }

    /** Returns its chunks, the best first. */
    List<ScoredChunk> chunks() {
        chunks.sort(Comparator.comparingDouble(chunk -> -chunk.value()));
        return chunks;
    }

    boolean hasAnswer() {
        return named.stream().anyMatch(NamedPlace::isAnswer);
    }

    void add(LineRanking.ReadChunk chunk, float[] logProbabilities) {
        int from = chunk.span().from();
        int to = chunk.lineOf(chunk.endRow());
        double sum = 0;
        for (int row = chunk.firstRow(); row < chunk.endRow(); row++) {
            float probabilityOfLine = (float) Math.exp(logProbabilities[row]);
            sum += probabilityOfLine;
            for (int step = 1 - SPREAD.length; step < SPREAD.length; step++) {
                values[Math.max(from, Math.min(to - 1, chunk.lineOf(row) + step))] +=
                        SPREAD[Math.abs(step)] * probabilityOfLine;
            }
        }
        chunks.add(new ScoredChunk(chunk.span(), sum));
        allow(from, chunk.span().head(), to);
    }

    /** Earlier places are worth more, and so are the lines nearer to a place's head, in case that not all fit. */
    void add(NamedPlace place, int rank) {
        namedRank = Math.min(namedRank, rank);
        named.add(place);
        Segment.Span span = place.whole();
        for (int line = span.from(); line < place.to(); line++) {
            double distance = line < span.head() ? (span.head() - line) / 4.0 : line - span.head();
            values[line] = Math.max(values[line], (float)
                    (1 + (file.lines().get(line).length() + 1) * 1000 / ((1 + distance) * Math.pow(2, rank))));
        }
        chunks.add(new ScoredChunk(span, 1 + 1.0 / (1 + rank)));
        allow(span.from(), span.head(), place.to());
    }

    /** Forgets all lines but those that the query points to. */
    void keepOnlyNamed() {
        candidates.clear();
        named.forEach(place -> candidates.set(place.whole().from(), place.to()));
    }

    /** The blank lines after a chunk join it to the next. */
    private void allow(int from, int head, int to) {
        int end = to;
        while (end < values.length && file.lines().get(end).isBlank()) {
            end++;
        }
        candidates.set(from, end);
        IntStream.of(from, head, to).forEach(boundaries::set);
    }
}
