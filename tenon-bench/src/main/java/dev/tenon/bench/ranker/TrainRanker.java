package dev.tenon.bench.ranker;

import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.rank.Ranker;
import dev.tenon.apply.internal.rank.RankingModel;
import dev.tenon.apply.internal.rank.Trees;
import dev.tenon.bench.edits.Corpus;
import dev.tenon.bench.edits.EditStyle;
import dev.tenon.bench.edits.FileChange;
import dev.tenon.bench.edits.GeneratedEdit;
import dev.tenon.bench.edits.ModelEdits;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the merge's {@code ranker.bin}: {@code TrainRanker CLONES FILE}. The same code, list of repositories and Java
 * give the same bytes.
 */
public final class TrainRanker {
    private static final int ROUNDS = 450;
    private static final double RATE = 0.15;
    private static final int ROUNDS_FOR_WHOLE = 80;
    private static final double RATE_FOR_WHOLE = 0.25;

    /** One change in so many is kept from the edges' trees, whose scores the trees for whole candidates correct. */
    private static final int KEPT_FOR_WHOLE = 6;

    private static final int SEEDS_FOR_WHOLE = 2;

    /** An edit that a model wrote counts as much as so many generated ones. */
    private static final int WEIGHT_OF_MODEL_EDITS = 8;

    private static final int SQUASHED_EVERY = 8;

    private TrainRanker() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 2) {
            System.err.println("usage: TrainRanker CLONES FILE");
            System.exit(2);
        }
        Path clones = Path.of(args[0]);
        List<FileChange> changes = changes(Corpus.Use.TRAINING, clones);
        List<GeneratedEdit> written = modelEdits(Corpus.Use.TRAINING, clones);
        Map<Edge.Kind, Trees> edges =
                trainEdges(edits(changes, written, change -> !isKeptForWhole(change), 1), System.err);
        Trees whole =
                trainWhole(edits(changes, written, TrainRanker::isKeptForWhole, SEEDS_FOR_WHOLE), edges, System.err);
        // Many generated edits do not show what they mean, so the thresholds are chosen on those that a model wrote.
        List<GeneratedEdit> unseen = modelEdits(Corpus.Use.CALIBRATION, clones);
        RankingModel model =
                Calibration.of(new RankingModel(FeatureList.hash(), 0, 0, edges, whole), unseen, System.err);
        Files.write(Path.of(args[1]), ModelFile.bytesOf(model));
    }

    static Map<Edge.Kind, Trees> trainEdges(List<GeneratedEdit> edits, PrintStream log) {
        List<Example> examples = edits.parallelStream()
                .flatMap(edit -> new Examples(edit).ofEdges().stream())
                .toList();
        log.println(examples.size() + " of " + edits.size() + " edits, with "
                + examples.stream().mapToLong(example -> example.kinds.length).sum() + " arcs");
        List<FeatureList> lists = FeatureList.all();
        List<Booster.Shape> shapes = IntStream.range(0, Examples.KINDS.size())
                .mapToObj(at -> switch (Examples.KINDS.get(at)) {
                    case REPLACE -> new Booster.Shape(lists.get(at), 56, 1);
                    case MATCH, CHANGE, OMISSION -> new Booster.Shape(lists.get(at), 32, 2);
                    case MARKER -> new Booster.Shape(lists.get(at), 16, 6);
                })
                .toList();
        Iterator<Trees> trees =
                Booster.train(examples, shapes, ROUNDS, RATE, log).iterator();
        Map<Edge.Kind, Trees> edges = new EnumMap<>(Edge.Kind.class);
        Examples.KINDS.forEach(kind -> edges.put(kind, trees.next()));
        return edges;
    }

    private static Trees trainWhole(List<GeneratedEdit> edits, Map<Edge.Kind, Trees> edges, PrintStream log) {
        Ranker ranker = new Ranker(new RankingModel(0, 0, 0, edges, Trees.NONE));
        List<Example> examples = edits.parallelStream()
                .flatMap(edit -> new Examples(edit).ofCandidates(ranker).stream())
                .toList();
        Booster.Shape shape = new Booster.Shape(FeatureList.all().get(Examples.KINDS.size()), 8, 1);
        return Booster.train(examples, List.of(shape), ROUNDS_FOR_WHOLE, RATE_FOR_WHOLE, log)
                .get(0);
    }

    private static boolean isKeptForWhole(FileChange change) {
        return Math.floorMod(change.id().hashCode(), KEPT_FOR_WHOLE) == 0;
    }

    private static List<GeneratedEdit> edits(
            List<FileChange> changes, List<GeneratedEdit> written, Predicate<FileChange> taken, int seeds) {
        List<GeneratedEdit> edits = new ArrayList<>();
        for (int seed = 0; seed < seeds; seed++) {
            edits.addAll(generated(changes.stream().filter(taken).toList(), seed));
        }
        written.stream()
                .filter(edit -> taken.test(edit.change()))
                .forEach(edit -> edits.addAll(Collections.nCopies(WEIGHT_OF_MODEL_EDITS, edit)));
        return edits;
    }

    /** Every change is written as a model might, and most also in one of the plain styles. */
    private static List<GeneratedEdit> generated(List<FileChange> changes, int seed) {
        return IntStream.range(0, changes.size())
                .parallel()
                .boxed()
                .flatMap(at -> {
                    EditStyle plain = switch ((at + 5 * seed) % 16) {
                        case 0, 1, 2 -> EditStyle.THREE_LINES;
                        case 3, 4, 5, 6, 7 -> EditStyle.WHOLE_FUNCTIONS;
                        case 8, 9, 10, 11 -> EditStyle.MEMBER;
                        default -> EditStyle.MIXED;
                    };
                    return Stream.of(EditStyle.MIXED, plain)
                            .distinct()
                            .flatMap(style -> style.write(changes.get(at), seed).stream());
                })
                .toList();
    }

    private static List<FileChange> changes(Corpus.Use use, Path clones) throws IOException {
        return Corpus.listed(use).parallelStream()
                .map(corpus -> corpus.changes(clones))
                .flatMap(changes ->
                        Stream.concat(changes.stream(), FileChange.squashed(changes, SQUASHED_EVERY).stream()))
                .toList();
    }

    private static List<GeneratedEdit> modelEdits(Corpus.Use use, Path clones) throws IOException {
        return Corpus.listed(use).stream()
                .flatMap(corpus -> ModelEdits.of(corpus, clones).values().stream())
                .flatMap(List::stream)
                .toList();
    }
}
