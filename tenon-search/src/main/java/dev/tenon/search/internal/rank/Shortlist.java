package dev.tenon.search.internal.rank;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.index.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The candidates for one query, and the order in which their chunks are shown. */
public final class Shortlist {
    /** Each further chunk of a file loses this much, since the reader can open that file and not those unnamed. */
    private static final double SAME_FILE = 4;

    /** How far the table's cosines lie apart among the best candidates. */
    private static final double DEFAULT_RANGE = 0.6;

    private final List<Candidate> candidates;
    private final double shortfall;

    /** A chunk of a file. */
    public record Place(FileEntry file, Segment.Span span) {}

    Shortlist(List<Candidate> candidates, double shortfall) {
        this.candidates = new ArrayList<>(candidates);
        this.shortfall = shortfall;
    }

    /** Returns the candidates, the best first. */
    public List<Candidate> candidates() {
        candidates.sort(Comparator.comparingDouble(Candidate::score).reversed());
        return List.copyOf(candidates);
    }

    /** Returns the best chunks, the best first. */
    public List<Place> places(int count) {
        record Scored(Place place, double score) {}
        List<Scored> scored = new ArrayList<>();
        for (Candidate candidate : candidates().subList(0, Math.min(count, candidates.size()))) {
            List<Integer> chunks = candidate.chunks();
            for (int before = 0; before < Math.min(count, chunks.size()); before++) {
                double worse = candidate.fit(chunks.get(0)) - candidate.fit(chunks.get(before));
                scored.add(new Scored(
                        new Place(candidate.entry(), candidate.span(chunks.get(before))),
                        candidate.score() - SAME_FILE * before - Signal.BEST_CHUNK.weight * worse));
            }
        }
        return scored.stream()
                .sorted(Comparator.comparingDouble(Scored::score).reversed())
                .limit(count)
                .map(Scored::place)
                .toList();
    }

    /** Returns the best chunk of each of the best files, and drops the other files. */
    public List<Place> narrowTo(int count) {
        candidates.retainAll(candidates().subList(0, Math.min(count, candidates.size())));
        return candidates.stream()
                .map(candidate -> new Place(
                        candidate.entry(), candidate.span(candidate.chunks().get(0))))
                .toList();
    }

    /**
     * Puts another model's judgement of those files in the place of the table's. Models differ in the range of their
     * cosines, so these are stretched to the range that the weights were fitted to.
     */
    public void replaceEmbeddings(double[] cosines) {
        DoubleSummaryStatistics theirs = Arrays.stream(cosines).summaryStatistics();
        for (int at = 0; at < cosines.length; at++) {
            setEmbedding(
                    candidates.get(at),
                    DEFAULT_RANGE
                            * (cosines[at] - theirs.getMin())
                            / Math.max(1e-6, theirs.getMax() - theirs.getMin()));
        }
    }

    void setEmbedding(Candidate candidate, double cosine) {
        candidate.set(Signal.EMBEDDING, cosine);
        candidate.set(Signal.EMBEDDING_ALONE, cosine * shortfall);
    }
}
