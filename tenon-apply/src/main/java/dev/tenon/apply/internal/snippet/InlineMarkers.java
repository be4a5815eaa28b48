package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Markers that share their line with code, as in <code>run() { /* ... *&#47; }</code>. */
public final class InlineMarkers {
    private static final int MAX_LENGTH = 500;
    private static final Pattern MARKER = Pattern.compile("/\\* ?(?:\\.{3}|…)[^*]{0,80}\\*/"
            + "|/\\* ?(?:existing|unchanged|same as before)[^*]{0,40}\\*/"
            + "|(?<=\\s)(?://|#) ?(?:\\.{3}|…)[\\w ()]{1,60}(?:\\.{3}|…)"
            + "|(?<=[{(\\[]) ?(?:\\.{3}|…) ?(?=\\})");

    private InlineMarkers() {}

    /** Tells whether a line has a marker, outside any string, that says that something stays. */
    public static boolean hasSureOne(String line) {
        return find(line).stream()
                .anyMatch(span -> ElisionMarkers.hasKeepingWord(line.substring(span.start(), span.end())));
    }

    /** Returns the row with its markers filled in from the file, or split into rows so that a marker stands alone. */
    static List<Row> expand(Row row, IndexedFile file) {
        String text = row.text();
        List<Span> spans = find(text);
        if (spans.isEmpty() || row.kind() != Row.Kind.PLAIN || file.keyIdOf(text) >= 0) {
            return List.of(row);
        }
        String before = text.substring(0, spans.get(0).start());
        String after = text.substring(spans.get(spans.size() - 1).end());
        Optional<String> filled = after.isBlank() ? Optional.empty() : fill(text, spans, file);
        if (filled.isPresent()) {
            return List.of(row.with(row.kind(), filled.get()));
        }
        boolean wholeBlock =
                before.stripTrailing().matches(".*[{(\\[]") && after.strip().matches("[})\\]].*");
        boolean sure = hasSureOne(text) || (file.keyIdOf(before) >= 0 && wholeBlock);
        if (spans.size() > 1 || before.isBlank() || !sure || !(wholeBlock || after.isBlank())) {
            return List.of(row);
        }
        String indent = text.substring(0, Indent.length(text));
        List<Row> rows = new ArrayList<>();
        rows.add(row.with(row.kind(), before.stripTrailing()));
        rows.add(Row.IMPLIED_MARKER);
        if (wholeBlock) {
            rows.add(new Row(row.kind(), indent + after.strip(), 0));
        }
        return rows;
    }

    private record Span(int start, int end) {}

    private static List<Span> find(String line) {
        boolean possible = line.contains("...") || line.contains("…") || line.contains("/*");
        if (!possible || line.length() > MAX_LENGTH) {
            return List.of();
        }
        return MARKER.matcher(line)
                .results()
                .filter(found -> isInCode(line.substring(0, found.start())))
                .map(found -> new Span(found.start(), found.end()))
                .toList();
    }

    private static boolean isInCode(String before) {
        boolean quoted = "\"'`"
                .chars()
                .anyMatch(quote -> before.chars().filter(c -> c == quote).count() % 2 == 1);
        return !quoted && !before.stripLeading().matches("(?://|#|\\*|--).*");
    }

    /** Finds the one line of the file that starts as this one does, and takes from it what the markers stand for. */
    private static Optional<String> fill(String text, List<Span> spans, IndexedFile file) {
        String before = text.substring(0, spans.get(0).start());
        String start = IndexedFile.key(before);
        List<String> alike = IntStream.range(0, file.size())
                .mapToObj(file::text)
                .filter(line -> !start.isEmpty() && line.startsWith(start.substring(0, 1), Indent.length(line)))
                .filter(line -> IndexedFile.key(line).startsWith(start))
                .limit(2)
                .toList();
        if (alike.size() != 1) {
            return Optional.empty();
        }
        String old = alike.get(0);
        int at = skip(old, 0, before);
        StringBuilder filled =
                new StringBuilder(before.substring(0, Indent.length(before))).append(old, Indent.length(old), at);
        for (int i = 0; i + 1 < spans.size(); i++) {
            String between =
                    text.substring(spans.get(i).end(), spans.get(i + 1).start()).strip();
            int found = old.indexOf(between, at);
            if (found < 0) {
                return Optional.empty();
            }
            filled.append(old, at, found + between.length());
            at = found + between.length();
        }
        String after = text.substring(spans.get(spans.size() - 1).end()).strip();
        String rest = old.substring(at).stripTrailing();
        int common = 0;
        while (common < Math.min(after.length(), rest.length())
                && after.charAt(after.length() - 1 - common) == rest.charAt(rest.length() - 1 - common)) {
            common++;
        }
        while (common > 0 && Character.isJavaIdentifierPart(after.charAt(after.length() - common))) {
            common--;
        }
        String kept = rest.substring(0, rest.length() - common);
        return common == 0 || kept.isBlank() ? Optional.empty() : Optional.of(filled + kept + after);
    }

    /** Returns the offset in a line after as many visible characters as the prefix has. */
    private static int skip(String line, int from, String prefix) {
        int at = from;
        for (long left = prefix.chars().filter(c -> c > ' ').count(); left > 0 && at < line.length(); at++) {
            left -= line.charAt(at) > ' ' ? 1 : 0;
        }
        return at;
    }
}
