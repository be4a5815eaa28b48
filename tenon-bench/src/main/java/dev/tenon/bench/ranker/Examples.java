package dev.tenon.bench.ranker;

import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.lattice.EdgeTexts;
import dev.tenon.apply.internal.lattice.Lattice;
import dev.tenon.apply.internal.lattice.TextHash;
import dev.tenon.apply.internal.rank.CandidateFeatures;
import dev.tenon.apply.internal.rank.EdgeFeatures;
import dev.tenon.apply.internal.rank.Ranker;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.snippet.SnippetReader;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.Pairs;
import dev.tenon.bench.edits.FileChange;
import dev.tenon.bench.edits.GeneratedEdit;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Makes training examples of generated edits. An edit whose right text the merge does not propose gives none. */
public final class Examples {
    /** A few huge edits would take most of the memory. */
    private static final int MAX_ARCS = 12_000;

    /** The ensembles that score edges, in their order. */
    static final List<Edge.Kind> KINDS = List.of(Edge.Kind.values());

    private final GeneratedEdit edit;
    private final IndexedFile file;
    private final EdgeTexts texts;
    private final TextHash.Ranges expected;
    private final int expectedSize;
    private final Lattice lattice;

    public Examples(GeneratedEdit edit) {
        this.edit = edit;
        Language language = Language.of(edit.change().path());
        file = new IndexedFile(edit.change().before(), language);
        texts = new EdgeTexts(file);
        List<String> lines = FileChange.comparable(edit.change().after());
        expected = new TextHash.Ranges(lines::get, lines.size());
        expectedSize = lines.size();
        Snippet snippet = SnippetReader.read(Lines.of(edit.update()), file);
        lattice = Ranker.lattice(file, snippet, new Instruction(edit.instruction()));
    }

    public Lattice lattice() {
        return lattice;
    }

    /** Returns the lattice with the features of its edges. */
    Optional<Example> ofEdges() {
        boolean[] right = rightArcs();
        List<Lattice.Arc> arcs = lattice.arcs();
        if (arcs.size() > MAX_ARCS || IntStream.range(0, right.length).noneMatch(at -> right[at])) {
            return Optional.empty();
        }
        Example example = new Example(lattice.nodes(), arcs.size());
        EdgeFeatures features = new EdgeFeatures();
        for (int at = 0; at < arcs.size(); at++) {
            Lattice.Arc arc = arcs.get(at);
            example.add(arc.from(), arc.to(), KINDS.indexOf(arc.edge().kind()), features.of(arc.edge()), right[at], 0);
        }
        return Optional.of(example);
    }

    /** Returns the best candidates as parallel arcs, each with the score of its edges and the features of the whole. */
    Optional<Example> ofCandidates(Ranker ranker) {
        List<Candidate> candidates = lattice.arcs().isEmpty() ? List.of() : ranker.byEdges(lattice, texts);
        TextHash wanted = expected.of(0, expectedSize);
        if (edit.container().isPresent()
                || candidates.stream()
                        .noneMatch(candidate -> texts.of(candidate).equals(wanted))) {
            return Optional.empty();
        }
        Example example = new Example(2, candidates.size());
        CandidateFeatures features = new CandidateFeatures(texts);
        for (Candidate candidate : candidates) {
            boolean right = texts.of(candidate).equals(wanted);
            example.add(
                    0,
                    1,
                    0,
                    features.of(candidate),
                    right,
                    candidate.score() - candidates.get(0).score());
        }
        return Optional.of(example);
    }

    /** Finds the arcs that lie on a path which spells the expected text. A state is a node and a length of that text. */
    public boolean[] rightArcs() {
        record Move(int arc, long from, long to) {}
        List<Lattice.Arc> arcs = lattice.arcs();
        Map<Integer, Set<Integer>> lengths = new HashMap<>(Map.of(0, Set.of(0)));
        List<Move> moves = new ArrayList<>();
        for (int at = 0; at < arcs.size(); at++) {
            Lattice.Arc arc = arcs.get(at);
            for (int length : lengths.getOrDefault(arc.from(), Set.of())) {
                TextHash text = texts.of(arc.edge());
                int end = length + text.lines();
                if (end <= expectedSize && expected.of(length, end).equals(text)) {
                    lengths.computeIfAbsent(arc.to(), node -> new TreeSet<>()).add(end);
                    moves.add(new Move(at, Pairs.key(arc.from(), length), Pairs.key(arc.to(), end)));
                }
            }
        }
        boolean[] right = new boolean[arcs.size()];
        Set<Long> finishing = new HashSet<>(Set.of(Pairs.key(lattice.nodes() - 1, expectedSize)));
        Collections.reverse(moves);
        for (Move move : moves) {
            if (finishing.contains(move.to())) {
                finishing.add(move.from());
                right[move.arc()] = true;
            }
        }
        return right;
    }
}
