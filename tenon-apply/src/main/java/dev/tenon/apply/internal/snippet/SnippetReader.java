package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the lines of a lazy edit into a {@link Snippet}. It needs the file, to tell context from markers and signs. */
public final class SnippetReader {

    private final IndexedFile file;

    private SnippetReader(IndexedFile file) {
        this.file = file;
    }

    public static Snippet read(List<String> lines, IndexedFile file) {
        List<Row> rows = new ArrayList<>();
        int blanks = 0;
        for (String line : lines) {
            if (line.isBlank()) {
                blanks++;
            } else {
                rows.add(new Row(Row.Kind.PLAIN, withPlainSpaces(line, file), blanks));
                blanks = 0;
            }
        }
        List<Row> marked = new SnippetReader(file).withMarkers(DiffSigns.read(rows, file));
        List<Row> aligned = IndentStyle.adapt(LostIndent.restore(marked, file), file);
        return new Snippet(RemovalNotes.expand(aligned, file), file.language(), Snippet.Variant.AS_WRITTEN);
    }

    /** Returns the other ways to tell a snippet's markers from its comments. */
    public static Optional<Snippet> withOtherMarkers(Snippet snippet, IndexedFile file) {
        List<Row> rows = new ArrayList<>(snippet.rows());
        if (rows.stream().anyMatch(row -> row.kind() == Row.Kind.DOUBTFUL_MARKER)) {
            rows.replaceAll(row -> row.kind() == Row.Kind.DOUBTFUL_MARKER ? row.with(Row.Kind.PLAIN, row.text()) : row);
            return Optional.of(snippet.variant(rows, Snippet.Variant.DOUBTFUL_MARKERS_AS_TEXT));
        }
        Map<String, Long> comments = IntStream.range(0, snippet.hasMarkers() ? 0 : rows.size())
                .filter(row -> snippet.placeholderLevel(row) > 0 && file.keyIdOf(snippet.text(row)) < 0)
                .mapToObj(row -> snippet.text(row).strip())
                .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
        rows.replaceAll(row -> comments.getOrDefault(row.text().strip(), 0L) > 1
                ? row.with(Row.Kind.DOUBTFUL_MARKER, row.text())
                : row);
        return rows.equals(snippet.rows())
                ? Optional.empty()
                : Optional.of(snippet.variant(rows, Snippet.Variant.REPEATED_COMMENTS_AS_MARKERS));
    }

    /** Lines that are copied from a web page have no-break spaces where the file has plain ones. */
    private static String withPlainSpaces(String line, IndexedFile file) {
        String plain = line.replace('\u00A0', ' ');
        boolean copied = !plain.equals(line)
                && !file.language().isProse()
                && (line.charAt(0) == '\u00A0' || file.keyIdOf(plain) >= 0)
                && !file.lines().text().contains(line);
        return copied ? plain : line;
    }

    private List<Row> withMarkers(List<Row> rows) {
        List<ElisionMarkers.Verdict> verdicts =
                rows.stream().map(row -> ElisionMarkers.judge(row.text())).toList();
        boolean spelledOut = verdicts.contains(ElisionMarkers.Verdict.YES);
        List<Row> marked = new ArrayList<>();
        for (int at = 0; at < rows.size(); at++) {
            Row row = rows.get(at);
            ElisionMarkers.Verdict verdict = verdicts.get(at);
            boolean doubtful = verdict == ElisionMarkers.Verdict.MAYBE;
            if (row.isMarker()) {
                marked.add(row);
            } else if (verdict == ElisionMarkers.Verdict.NO) {
                marked.addAll(InlineMarkers.expand(row, file));
            } else if (isContext(rows, at)
                    || (doubtful && isOwnComment(row))
                    || (doubtful && isMeantLiterally(rows, at, spelledOut))) {
                marked.add(row);
            } else {
                marked.add(row.with(doubtful ? Row.Kind.DOUBTFUL_MARKER : Row.Kind.MARKER, row.text()));
            }
        }
        return marked;
    }

    /** The file has this very line, and next to one of the same neighbours. */
    private boolean isContext(List<Row> rows, int at) {
        int above = at > 0 ? file.keyIdOf(rows.get(at - 1).text()) : -1;
        int below = at + 1 < rows.size() ? file.keyIdOf(rows.get(at + 1).text()) : -1;
        return Arrays.stream(file.placesOf(rows.get(at).text()))
                .anyMatch(index -> (index > 0 && file.keyId(index - 1) == above)
                        || (index + 1 < file.size() && file.keyId(index + 1) == below));
    }

    private boolean isMeantLiterally(List<Row> rows, int at, boolean spelledOut) {
        Row row = rows.get(at);
        if (row.kind() != Row.Kind.PLAIN) {
            return true;
        }
        if (!ElisionMarkers.isBareDots(row.text())) {
            // A line of a longer comment can read like a marker.
            return at > 0
                    && row.blanksBefore() == 0
                    && continuesComment(rows.get(at - 1).text(), row.text());
        }
        boolean dotsAreText = file.language() == Language.PYTHON
                || file.language() == Language.YAML
                || file.language().isProse();
        return dotsAreText && spelledOut;
    }

    private static boolean continuesComment(String above, String text) {
        String sign = text.substring(0, Math.min(Indent.length(text) + 2, text.length()))
                .stripTrailing();

        return above.startsWith(sign)
                && ElisionMarkers.judge(above) == ElisionMarkers.Verdict.NO
                && (ElisionMarkers.isSentence(text) || (!text.contains("...") && !text.contains("…")));
    }

    /** A comment with words that the file already has is not a marker, wherever it stands. */
    private boolean isOwnComment(Row row) {
        return file.keyIdOf(row.text()) >= 0 && row.text().chars().anyMatch(Character::isLetter);
    }
}
