package dev.tenon.bench.ranker;

import dev.tenon.apply.internal.lattice.BestPaths;
import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.lattice.EdgeTexts;
import dev.tenon.apply.internal.lattice.Lattice;
import dev.tenon.apply.internal.rank.CandidateFeatures;
import dev.tenon.apply.internal.rank.EdgeFeatures;
import dev.tenon.apply.internal.rank.Features;
import dev.tenon.apply.internal.rank.Ranker;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.SnippetReader;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The names and kinds of the features of one ensemble, as the merge's code gives them. */
record FeatureList(List<String> names, List<Boolean> categories) {
    private static final String FILE = "one(1);\ntwo(2, 2);\nthree(3);\nfour(4);\n";
    private static final String UPDATE = "// ... existing code ...\ntwo(2, 2, 2);\nfour(4);\n";

    /** Returns the list for each {@link Edge.Kind}, and then that for whole candidates. */
    static List<FeatureList> all() {
        IndexedFile file = new IndexedFile(FILE, Language.named("javascript"));
        Lattice lattice = Ranker.lattice(file, SnippetReader.read(Lines.of(UPDATE), file), new Instruction(""));
        List<FeatureList> lists = new ArrayList<>();
        for (Edge.Kind kind : Edge.Kind.values()) {
            Edge edge = lattice.arcs().stream()
                    .map(Lattice.Arc::edge)
                    .filter(each -> each.kind() == kind)
                    .findFirst()
                    .orElseThrow();
            lists.add(of(new EdgeFeatures().of(edge)));
        }
        EdgeTexts texts = new EdgeTexts(file);
        Candidate any = BestPaths.of(lattice, new double[lattice.arcs().size()], texts, 1)
                .get(0);
        lists.add(of(new CandidateFeatures(texts).of(any)));
        return lists;
    }

    static int hash() {
        return all().stream().map(FeatureList::names).toList().hashCode();
    }

    private static FeatureList of(Features features) {
        return new FeatureList(
                features.names(),
                IntStream.range(0, features.size())
                        .mapToObj(features::isCategory)
                        .toList());
    }
}
