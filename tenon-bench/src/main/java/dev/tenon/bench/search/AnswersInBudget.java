package dev.tenon.bench.search;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts how often an answer of 500 and of 2,000 tokens has a file that a query is labelled with. */
public final class AnswersInBudget {
    private static final List<Integer> BUDGETS = List.of(500, 2000);

    private AnswersInBudget() {}

    /** Takes a folder of trees, JSON lines of {@code name, query, relevant, secondary}, and a folder to be Tenon's home. */
    public static void main(String[] args) throws IOException {
        Map<String, List<JsonNode>> byTree = new TreeMap<>();
        List<String> lines = Files.readAllLines(Path.of(args[1]));
        for (String line : lines) {
            JsonNode query = Caller.JSON.readTree(line);
            byTree.computeIfAbsent(query.path("name").asText(), name -> new ArrayList<>())
                    .add(query);
        }
        Map<Integer, Integer> found = new TreeMap<>();
        for (Map.Entry<String, List<JsonNode>> tree : byTree.entrySet()) {
            try (Caller tenon = new Caller(Path.of(args[0], tree.getKey()), Path.of(args[2]))) {
                for (JsonNode query : tree.getValue()) {
                    for (int budget : BUDGETS) {
                        found.merge(budget, isAnswered(tenon, query, budget) ? 1 : 0, Integer::sum);
                    }
                }
            }
        }
        found.forEach((budget, count) -> System.out.printf(
                "%d tokens: %d of %d (%.1f%%)%n", budget, count, lines.size(), 100.0 * count / lines.size()));
    }

    private static boolean isAnswered(Caller tenon, JsonNode query, int budget) throws IOException {
        ObjectNode arguments = Caller.JSON
                .createObjectNode()
                .put("query", query.path("query").asText())
                .put("budget", budget);
        List<JsonNode> paths = tenon.call("search", arguments).data().findValues("path");
        return Stream.of("relevant", "secondary")
                .flatMap(kind -> query.path(kind).valueStream())
                .anyMatch(paths::contains);
    }
}
