package dev.tenon.search.json;

import static java.util.stream.Collectors.joining;

import dev.tenon.base.text.Truncation;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A Jupyter notebook as the text of its cells, which is what is read, searched and edited. */
public final class Notebook {
    /** What a new notebook starts from. */
    public static final String EMPTY =
            "{\n \"cells\": [],\n \"metadata\": {},\n \"nbformat\": 4,\n \"nbformat_minor\": 5\n}\n";

    private static final int MAX_OUTPUT_LINES = 6;
    private static final int MAX_OUTPUT_WIDTH = 120;

    final String json;
    final JsonSpan root;
    final List<Cell> cells;

    private Notebook(String json, JsonSpan root) {
        this.json = json;
        this.root = root;
        cells = spans().stream()
                .map(cell -> new Cell(
                        cell.get("cell_type").string(), cell.get("source").joined()))
                .toList();
    }

    public static boolean isNamed(String path) {
        return path.regionMatches(true, path.length() - ".ipynb".length(), ".ipynb", 0, ".ipynb".length());
    }

    /** Returns nothing unless a file is named as a notebook and is a valid one. */
    public static Optional<Notebook> of(String path, String json) {
        try {
            JsonSpan root = JsonSpan.parse(isNamed(path) ? json : "", false);
            boolean isValid = root.get("cells").exists()
                    && json.startsWith("[", root.get("cells").from())
                    && root.get("cells").children().stream()
                            .allMatch(cell -> cell.get("cell_type").string().matches("code|markdown|raw")
                                    && cell.get("source").exists());
            return isValid ? Optional.of(new Notebook(json, root)) : Optional.empty();
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }

    public String text() {
        return cells.stream().map(Cell::text).collect(joining());
    }

    /** Returns the JSON of this notebook with the cells of another text, and all else as it is; nothing if that text has no cells. */
    public Optional<String> withText(String text) {
        return Cell.allIn(text).map(changed -> new NotebookWriter(this, changed).json());
    }

    /** Returns what a reader is shown before a line of the text, counted from 0: the outputs of one cell, and the number of the next. */
    public Map<Integer, String> remarks() {
        Map<Integer, String> remarks = new HashMap<>();
        int line = 0;
        for (int at = 0; at < cells.size(); at++) {
            remarks.merge(line, "[cell " + (at + 1) + "]", (outputs, number) -> outputs + "\n" + number);
            line += (int) cells.get(at).text().chars().filter(c -> c == '\n').count();
            String outputs = spans().get(at).get("outputs").children().stream()
                    .map(Notebook::shortened)
                    .collect(joining("\n"));
            if (!outputs.isBlank()) {
                remarks.put(line, limited(outputs).map(row -> "[out] " + row).collect(joining("\n")));
            }
        }
        return remarks;
    }

    List<JsonSpan> spans() {
        return root.get("cells").children();
    }

    private static String shortened(JsonSpan output) {
        if (output.get("ename").exists()) {
            return output.get("ename").string() + ": " + output.get("evalue").string();
        }
        String pictures = output.get("data").children().stream()
                .map(JsonSpan::name)
                .filter(type -> type.startsWith("image/"))
                .map(type -> "(" + type + ") ")
                .collect(joining());
        return pictures
                + (output.get("text").joined()
                                + output.get("data").get("text/plain").joined())
                        .stripTrailing();
    }

    private static Stream<String> limited(String outputs) {
        List<String> rows = outputs.lines()
                .map(row -> Truncation.withEllipsis(row.replaceAll("\u001b\\[[\\d;]*m", ""), MAX_OUTPUT_WIDTH))
                .toList();
        // An error comes last.
        return rows.size() <= MAX_OUTPUT_LINES
                ? rows.stream()
                : Stream.concat(
                        rows.stream().limit(MAX_OUTPUT_LINES - 2),
                        Stream.of(
                                "… " + (rows.size() - MAX_OUTPUT_LINES + 1) + " more lines",
                                rows.get(rows.size() - 1)));
    }
}
