package dev.tenon.bench.edits;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The lazy edits in {@code model-edits.jsonl}. A language model wrote each, from a commit's diff, in one of three
 * manners. A number in an edit's rows stands for that line of the commit's result.
 */
public final class ModelEdits {
    private ModelEdits() {}

    private record Entry(
            String repo, String commit, String path, String manner, String instruction, List<JsonNode> rows) {}

    /** Returns the edits for one repository, by the manner that the model was asked for. */
    public static Map<String, List<GeneratedEdit>> of(Corpus corpus, Path clones) {
        try (InputStream file = requireNonNull(ModelEdits.class.getResourceAsStream("model-edits.jsonl"))) {
            List<Entry> entries = new ObjectMapper()
                    .readerFor(Entry.class)
                    .<Entry>readValues(file)
                    .readAll();
            return entries.stream()
                    .filter(entry -> entry.repo().equals(corpus.name()))
                    .collect(Collectors.groupingBy(
                            Entry::manner,
                            TreeMap::new,
                            Collectors.mapping(
                                    entry -> edit(entry, corpus.change(clones, entry.commit(), entry.path())),
                                    Collectors.toList())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static GeneratedEdit edit(Entry entry, FileChange change) {
        List<String> result = List.of(change.after().split("\n", -1));
        String update = entry.rows().stream()
                .map(row -> row.isNumber() ? result.get(row.asInt() - 1) : row.asText())
                .collect(joining("\n", "", "\n"));
        return new GeneratedEdit(change, update, entry.instruction(), Optional.empty());
    }
}
