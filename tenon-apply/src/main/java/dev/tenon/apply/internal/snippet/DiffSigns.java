package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Some models put a diff's plus and minus signs in front of the changed lines of a snippet. */
final class DiffSigns {
    private DiffSigns() {}

    /** Returns the rows with their signs turned into kinds, if the signs are not part of the text. */
    static List<Row> read(List<Row> rows, IndexedFile file) {
        if (!areSigns(rows, file)) {
            return rows;
        }
        List<Row> read = new ArrayList<>();
        int blanks = 0;
        for (Row row : rows) {
            String text = row.text();
            boolean signed = hasSign(text) && !isInFile(text, file);
            Row.Kind kind = !signed ? Row.Kind.PLAIN : text.startsWith("+") ? Row.Kind.ADDED : Row.Kind.REMOVED;
            blanks += row.blanksBefore();
            if (signed && text.substring(1).isBlank()) {
                blanks += kind == Row.Kind.ADDED ? 1 : 0;
            } else {
                boolean header = text.matches(" ?@@(?: .*)?") && file.keyIdOf(text) < 0;
                read.add(
                        header
                                ? Row.IMPLIED_MARKER
                                : new Row(kind, signed ? text.substring(1) : unshifted(text, file), blanks));
                blanks = 0;
            }
        }
        snapAddedRuns(read, file);
        return read;
    }

    private static boolean areSigns(List<Row> rows, IndexedFile file) {
        int plus = 0;
        int minusOfFileLine = 0;
        int otherMinus = 0;
        for (Row row : rows) {
            String text = row.text();
            if (hasSign(text) && !isInFile(text, file)) {
                boolean known = file.keyIdOf(text.substring(1)) >= 0;
                plus += text.startsWith("+") ? 1 : 0;
                minusOfFileLine += text.startsWith("-") && known ? 1 : 0;
                otherMinus +=
                        text.startsWith("-") && !known && !text.substring(1).isBlank() ? 1 : 0;
            }
        }
        if (plus + minusOfFileLine == 0) {
            return false;
        }
        boolean plusIsText = file.lines().stream().anyMatch(line -> line.startsWith("+"));
        // Lists in Markdown and YAML start with such signs, and a line can be turned into an item.
        if (file.language().isProse() || file.language() == Language.YAML) {
            boolean showsDiff = rows.stream().anyMatch(row -> row.text().startsWith("```"));
            return plus > 0 && otherMinus == 0 && !plusIsText && !showsDiff;
        }
        return plus + minusOfFileLine > otherMinus && (minusOfFileLine > 0 || !plusIsText);
    }

    /** Context may or may not have a space where the other rows have their sign, even within one snippet. */
    private static String unshifted(String text, IndexedFile file) {
        int width = Indent.width(text);
        int[] places = file.placesOf(text);
        boolean shifted = text.startsWith(" ")
                && Arrays.stream(places).anyMatch(index -> file.layout().indent(index) == width - 1)
                && Arrays.stream(places).noneMatch(index -> file.layout().indent(index) == width);
        return shifted ? text.substring(1) : text;
    }

    /** A sign may stand before the indentation, take the place of a space, or have a space after it. */
    private static void snapAddedRuns(List<Row> rows, IndexedFile file) {
        int step = Math.max(2, Indent.step(file.lines()));
        int usual = 0;
        for (int from = 0, to; from < rows.size(); from = Math.max(to, from + 1)) {
            to = from;
            while (to < rows.size() && rows.get(to).kind() == Row.Kind.ADDED) {
                to++;
            }
            List<Row> run = rows.subList(from, to);
            int width =
                    run.stream().mapToInt(row -> Indent.width(row.text())).min().orElse(0);
            int above = from > 0 ? Indent.width(rows.get(from - 1).text()) : 0;
            int below = to < rows.size() ? Indent.width(rows.get(to).text()) : 0;
            if (width % 2 == 1 && width != above && width != below) {
                boolean up = width + 1 == above || width + 1 == below;
                boolean down = width - 1 == above || width - 1 == below;
                usual = up != down ? (up ? 1 : -1) : usual != 0 ? usual : (width + 1) % step == 0 && step > 2 ? 1 : -1;
                int by = usual;
                run.replaceAll(row -> row.with(
                        row.kind(), by > 0 ? " " + row.text() : row.text().replaceFirst("^ ", "")));
            }
        }
    }

    private static boolean hasSign(String text) {
        boolean comment = text.startsWith("-- ") || text.startsWith("-->");
        return (text.startsWith("+") && !text.startsWith("++")) || (text.startsWith("-") && !comment);
    }

    private static boolean isInFile(String text, IndexedFile file) {
        return Arrays.stream(file.placesOf(text)).anyMatch(index -> hasSign(file.text(index)));
    }
}
