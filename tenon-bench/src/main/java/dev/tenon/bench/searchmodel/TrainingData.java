package dev.tenon.bench.searchmodel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.bench.edits.Clones;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.Repository;

/** The queries to train on, and those of other repositories to check with. */
record TrainingData(List<QuerySet> training, List<QuerySet> test) {
    /** Each labelled tree is also asked so many queries about something else. */
    private static final int OFF_TOPIC_PER_TREE = 40;

    /** A commit counts 1. Labelled queries are fewer, and most real ones are like them. */
    private static final double WEIGHT_OF_OWN = 6;

    private static final double WEIGHT_OF_GIVEN = 20;

    /** To say "nothing" where there is an answer is much worse than to show code that is not needed. */
    private static final double WEIGHT_OF_OFF_TOPIC = 1;

    private static final double WEIGHT_OF_SECONDARY = 0.5;

    private record Listed(boolean trains, String repository, String revision) {}

    private record Tree(String repository, String revision, String root) {}

    /** Takes further labelled queries as JSON lines. Those of a repository that is not listed for training are only checked with. */
    static TrainingData read(Path clones, Path work, List<String> moreQueries) throws IOException {
        List<Listed> listed = resource("repositories.tsv").stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("\t", -1))
                .map(fields -> new Listed(fields[0].equals("training"), fields[1], fields[2]))
                .toList();
        List<QuerySet> all = new ArrayList<>(listed.parallelStream()
                .flatMap(each -> {
                    try {
                        return CommitQueries.of(clones, each.repository(), each.revision(), work).stream();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList());
        Random random = new Random(0);
        List<String> offTopic = new ArrayList<>(resource("off-topic.txt"));
        Map<Tree, List<LabelledQuery>> byTree = new LinkedHashMap<>();
        addLabelled(resource("queries.jsonl"), WEIGHT_OF_OWN, byTree);
        addLabelled(moreQueries, WEIGHT_OF_GIVEN, byTree);
        for (Map.Entry<Tree, List<LabelledQuery>> each : byTree.entrySet()) {
            Tree tree = each.getKey();
            Collections.shuffle(offTopic, random);
            offTopic.subList(0, OFF_TOPIC_PER_TREE)
                    .forEach(text ->
                            each.getValue().add(new LabelledQuery(text, false, WEIGHT_OF_OFF_TOPIC, List.of())));
            try (Repository git = Clones.open(clones, tree.repository())) {
                all.add(QuerySet.of(tree.repository(), git, tree.revision(), tree.root(), work, each.getValue()));
            }
        }
        Predicate<QuerySet> trains = set -> listed.stream()
                .anyMatch(each -> each.trains() && each.repository().equals(set.repository()));
        return new TrainingData(
                all.stream().filter(trains).toList(),
                all.stream().filter(trains.negate()).toList());
    }

    private static void addLabelled(List<String> lines, double weight, Map<Tree, List<LabelledQuery>> byTree)
            throws IOException {
        ObjectMapper json = new ObjectMapper();
        for (String line : lines) {
            JsonNode query = json.readTree(line);
            List<LabelledQuery.Place> places = new ArrayList<>();
            query.path("relevant").forEach(path -> places.add(new LabelledQuery.Place(path.asText(), List.of(), 1)));
            query.path("secondary")
                    .forEach(
                            path -> places.add(new LabelledQuery.Place(path.asText(), List.of(), WEIGHT_OF_SECONDARY)));
            byTree.computeIfAbsent(
                            new Tree(
                                    query.path("repo").asText(),
                                    query.path("revision").asText(),
                                    query.path("root").asText("")),
                            tree -> new ArrayList<>())
                    .add(new LabelledQuery(query.path("query").asText(), false, weight, places));
        }
    }

    private static List<String> resource(String name) throws IOException {
        try (InputStream in = requireNonNull(TrainingData.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }
}
