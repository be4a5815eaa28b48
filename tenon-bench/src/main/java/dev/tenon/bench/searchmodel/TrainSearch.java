package dev.tenon.bench.searchmodel;

import dev.tenon.search.internal.model.FileFeature;
import dev.tenon.search.internal.model.Network;
import dev.tenon.search.internal.model.SearchModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Makes search's {@code search.bin}: {@code TrainSearch CLONES WORK QUERIES FILE}. Trees are written into the folder WORK. */
public final class TrainSearch {
    private TrainSearch() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 4) {
            System.err.println("usage: TrainSearch CLONES WORK QUERIES FILE");
            System.exit(2);
        }
        TrainingData data = TrainingData.read(Path.of(args[0]), Path.of(args[1]), Files.readAllLines(Path.of(args[2])));
        SearchModel model = untrained();
        for (SearchModel.Stage stage : SearchModel.Stage.values()) {
            model = train(model, stage, settingsOf(stage), data.training());
        }
        Files.write(Path.of(args[3]), model.toBytes());
        System.out.println("Test repositories: " + Evaluation.of(model, data.test()));
    }

    /** Returns a model that picks candidates by their words alone, as examples for the prefilter. */
    static SearchModel untrained() {
        List<String> features = SearchModel.Stage.PREFILTER.featureNames();
        float[] weights = new float[features.size() + 2];
        weights[features.indexOf(FileFeature.BM25.name())] = 1;
        weights[features.indexOf(FileFeature.EMBEDDING.name())] = 1;
        return new SearchModel(
                SearchModel.currentFeatureHash(),
                Map.of(SearchModel.Stage.PREFILTER, new Network(new float[][] {weights})));
    }

    static SearchModel train(
            SearchModel model, SearchModel.Stage stage, NetworkTrainer.Settings settings, List<QuerySet> sets) {
        List<ListExample> examples = sets.parallelStream()
                .flatMap(set -> {
                    StageExamples maker = new StageExamples(model);
                    return set.queries().stream().flatMap(query -> maker.of(stage, set.index(), query).stream());
                })
                .toList();
        System.err.println(stage + ": " + examples.size() + " lists with "
                + examples.stream().mapToLong(ListExample::rows).sum() + " rows");
        Map<SearchModel.Stage, Network> networks = new EnumMap<>(model.networks());
        networks.put(stage, NetworkTrainer.train(examples, settings));
        return new SearchModel(model.featureHash(), networks);
    }

    static NetworkTrainer.Settings settingsOf(SearchModel.Stage stage) {
        return switch (stage) {
            case PREFILTER -> new NetworkTrainer.Settings(0, 2000, 0.01);
            case FILES -> new NetworkTrainer.Settings(24, 9000, 0.006);
            case CHUNKS -> new NetworkTrainer.Settings(16, 6000, 0.002);
            case LINES -> new NetworkTrainer.Settings(24, 7000, 0.002);
            case ORDER -> new NetworkTrainer.Settings(6, 8000, 0.003);
            case RELEVANCE -> new NetworkTrainer.Settings(0, 20_000, 0.0003);
        };
    }
}
