package dev.tenon.apply.internal.rank;

import dev.tenon.apply.internal.align.HunkOrder;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.lattice.BestPaths;
import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.lattice.EdgeTexts;
import dev.tenon.apply.internal.lattice.Lattice;
import dev.tenon.apply.internal.lattice.UnshownRemovals;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.snippet.SnippetReader;
import dev.tenon.apply.internal.text.IndexedFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes the candidates of a lazy edit, and ranks them. */
public final class Ranker {
    public static final int MAX_CANDIDATES = 20;

    private final RankingModel model;

    public Ranker(RankingModel model) {
        this.model = model;
    }

    /** Returns the readings of a snippet in each of its interpretations. */
    public static Lattice lattice(IndexedFile file, Snippet snippet, Instruction instruction) {
        List<MergeInput> inputs = new ArrayList<>(List.of(MergeInput.of(file, snippet, instruction)));
        Stream.concat(HunkOrder.sorted(inputs.get(0)).stream(), SnippetReader.withOtherMarkers(snippet, file).stream())
                .forEach(variant -> inputs.add(MergeInput.of(file, variant, instruction)));
        return Lattice.of(inputs);
    }

    /** Returns the candidates, best first; none if the edit has no reading at all. */
    public List<Candidate> rank(IndexedFile file, Snippet snippet, Instruction instruction) {
        EdgeTexts texts = new EdgeTexts(file);
        CandidateFeatures features = new CandidateFeatures(texts);
        return byEdges(lattice(file, snippet, instruction), texts).stream()
                .map(candidate -> candidate.plus(
                        model.whole().score(features.of(candidate).bins())))
                .sorted(Comparator.comparingDouble(Candidate::score).reversed())
                .limit(MAX_CANDIDATES)
                .toList();
    }

    /** Returns the best candidates by the scores of their edges alone. */
    public List<Candidate> byEdges(Lattice lattice, EdgeTexts texts) {
        EdgeFeatures features = new EdgeFeatures();
        List<Lattice.Arc> arcs = lattice.arcs();
        double[] scores = new double[arcs.size()];
        // Many edges have the same features, above all in a file that repeats itself.
        record Key(Edge.Kind kind, ByteBuffer bins) {}
        Map<Key, Double> known = new HashMap<>();
        for (int at = 0; at < scores.length; at++) {
            Edge edge = arcs.get(at).edge();
            byte[] bins = features.of(edge).bins();
            scores[at] = known.computeIfAbsent(
                    new Key(edge.kind(), ByteBuffer.wrap(bins.clone())),
                    unused -> model.treesOf(edge.kind()).score(bins));
        }
        return UnshownRemovals.addTo(BestPaths.of(lattice, scores, texts, MAX_CANDIDATES), texts);
    }
}
