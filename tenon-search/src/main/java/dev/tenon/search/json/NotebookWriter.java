package dev.tenon.search.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes changed cells into a notebook's JSON. A cell that stays keeps its outputs, its metadata and its layout. */
final class NotebookWriter {
    private final Notebook notebook;
    private final String json;
    private final List<Cell> changed;

    /** For each cell, the number of the old one that it is; -1 for a new one. */
    private final int[] origins;

    private final BitSet taken = new BitSet();
    private final String lineBreak;
    private final String step;

    NotebookWriter(Notebook notebook, List<Cell> changed) {
        this.notebook = notebook;
        this.changed = changed;
        json = notebook.json;
        origins = new int[changed.size()];
        Arrays.fill(origins, -1);
        String lead = notebook.root.get("cells").leadIn(json);
        lineBreak = lead.replaceAll("[ \\t]", "");
        step = lineBreak.isEmpty() ? "" : lead.substring(lineBreak.length());
    }

    String json() {
        matchUnchanged();
        matchChanged();
        JsonSpan list = notebook.root.get("cells");
        List<JsonSpan> old = list.children();
        StringBuilder cells = new StringBuilder(
                old.isEmpty()
                        ? "[" + indent(2)
                        : json.substring(list.from(), old.get(0).from()));
        for (int at = 0; at < changed.size(); at++) {
            int origin = origins[at];
            cells.append(
                    at == 0
                            ? ""
                            : origin > 0
                                    ? json.substring(
                                            old.get(origin - 1).to(),
                                            old.get(origin).from())
                                    : "," + indent(2));
            cells.append(origin < 0 ? added(changed.get(at), at) : kept(changed.get(at), origin));
        }
        cells.append(
                old.isEmpty()
                        ? indent(1) + "]"
                        : json.substring(old.get(old.size() - 1).to(), list.to()));
        return json.substring(0, list.from()) + (changed.isEmpty() ? "[]" : cells) + json.substring(list.to());
    }

    /** The cells at both ends go first, so that of several equal ones each keeps its own outputs. */
    private void matchUnchanged() {
        List<Cell> old = notebook.cells;
        for (int at = 0;
                at < Math.min(old.size(), changed.size()) && changed.get(at).isSameAs(old.get(at));
                at++) {
            match(at, at);
        }
        for (int at = changed.size() - 1, origin = old.size() - 1;
                at >= 0
                        && origin >= 0
                        && origins[at] < 0
                        && !taken.get(origin)
                        && changed.get(at).isSameAs(old.get(origin)); ) {
            match(at--, origin--);
        }
        if (old.size() == changed.size()) {
            IntStream.range(0, old.size())
                    .filter(at -> changed.get(at).isSameAs(old.get(at)))
                    .forEach(at -> match(at, at));
        }
        for (int at = 0; at < changed.size(); at++) {
            for (int origin = 0; origin < old.size() && origins[at] < 0; origin++) {
                if (changed.get(at).isSameAs(old.get(origin))) {
                    match(at, origin);
                }
            }
        }
    }

    /** Among the cells between two that are matched, the most similar pair is taken to be one cell. */
    private void matchChanged() {
        record Pair(int at, int origin, int similarity) {}
        List<Pair> pairs = new ArrayList<>();
        for (int at = 0, before = -1; at < changed.size(); at++) {
            before = origins[at] < 0 ? before : origins[at];
            for (int origin = before + 1;
                    origins[at] < 0 && origin < notebook.cells.size() && !taken.get(origin);
                    origin++) {
                pairs.add(new Pair(at, origin, changed.get(at).similarityTo(notebook.cells.get(origin))));
            }
        }
        pairs.stream()
                .filter(pair -> pair.similarity() >= 0)
                .sorted(Comparator.comparingInt(pair -> -pair.similarity()))
                .forEach(pair -> match(pair.at(), pair.origin()));
    }

    private void match(int at, int origin) {
        if (origins[at] < 0 && !taken.get(origin)) {
            origins[at] = origin;
            taken.set(origin);
        }
    }

    private String kept(Cell cell, int origin) {
        JsonSpan span = notebook.spans().get(origin);
        JsonSpan source = span.get("source");
        Cell old = notebook.cells.get(origin);
        if (cell.isSameAs(old)) {
            return json.substring(span.from(), span.to());
        }
        String text = cell.trimmed() + old.source().substring(old.trimmed().length());
        return json.substring(span.from(), source.from())
                + (json.startsWith("\"", source.from()) ? quoted(text) : lines(text, source.children()))
                + json.substring(source.to(), span.to());
    }

    private String added(Cell cell, int at) {
        boolean isCode = cell.type().equals("code");
        boolean needsId = notebook.root.get("nbformat_minor").string().matches("[5-9]|\\d\\d");
        return Stream.of(
                        "\"cell_type\": " + quoted(cell.type()),
                        isCode ? "\"execution_count\": null" : "",
                        needsId
                                ? "\"id\": \"" + HexFormat.of().toHexDigits(Objects.hash(json, at, cell.source()))
                                        + "\""
                                : "",
                        "\"metadata\": {}",
                        isCode ? "\"outputs\": []" : "",
                        "\"source\": " + lines(cell.trimmed(), List.of()))
                .filter(field -> !field.isEmpty())
                .collect(joining("," + indent(3), "{" + indent(3), indent(2) + "}"));
    }

    /** A line that stays keeps its escapes. */
    private String lines(String text, List<JsonSpan> old) {
        Map<String, String> literals = new HashMap<>();
        old.forEach(line -> literals.put(line.string(), json.substring(line.from(), line.to())));
        return text.isEmpty()
                ? "[]"
                : Stream.of(text.split("(?<=\n)"))
                        .map(line -> literals.getOrDefault(line, quoted(line)))
                        .collect(joining("," + indent(4), "[" + indent(4), indent(3) + "]"));
    }

    private String indent(int depth) {
        return lineBreak + step.repeat(depth);
    }

    private static String quoted(String text) {
        return "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"";
    }
}
