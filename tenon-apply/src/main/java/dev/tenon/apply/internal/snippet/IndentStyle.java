package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Indent;
import java.util.List;

/** A snippet may be indented with spaces where the file has tabs, or by two columns where the file has four. */
final class IndentStyle {
    private IndentStyle() {}

    /** Returns the rows, indented in the file's style. */
    static List<Row> adapt(List<Row> rows, IndexedFile file) {
        if (file.language() == Language.MARKDOWN) {
            // Each of its code blocks has a style of its own.
            return rows;
        }
        List<String> texts =
                rows.stream().filter(row -> !row.isMarker()).map(Row::text).toList();
        int own = Indent.step(texts);
        int files = Indent.step(file.lines());
        boolean indented = texts.stream().anyMatch(text -> text.startsWith("\t") || text.startsWith("  "));
        boolean otherCharacter = indented
                && files > 0
                && Indent.usesTabs(texts) != file.usesTabs()
                && isUniform(file)
                && !agreesWithFile(texts, file);
        boolean otherStep = own > 0
                && files > 0
                && own != files
                && (otherCharacter || misfits(texts, file, own, files) < misfits(texts, file, 1, 1));
        if (!otherCharacter && !otherStep) {
            return rows;
        }
        return rows.stream()
                .map(row -> {
                    int width = Indent.width(row.text());
                    int scaled = otherStep ? scale(width, own, files) : width;
                    return row.with(row.kind(), Indent.to(scaled, row.text(), file.usesTabs()));
                })
                .toList();
    }

    /** A file can mix both characters; then lines that the snippet copied exactly show that it knows. */
    private static boolean agreesWithFile(List<String> texts, IndexedFile file) {
        return texts.stream()
                .filter(text -> Indent.length(text) > 1 || text.startsWith("\t"))
                .anyMatch(text -> {
                    int[] places = file.placesOf(text);
                    return places.length > 0
                            && file.text(places[0]).stripTrailing().equals(text.stripTrailing());
                });
    }

    /** Counts how often the distance to the file's indentation changes from one known line to the next. */
    private static int misfits(List<String> texts, IndexedFile file, int own, int files) {
        int misfits = 0;
        int shift = 0;
        for (String text : texts) {
            int[] places = file.placesOf(text);
            if (places.length == 1) {
                int next = file.layout().indent(places[0]) - scale(Indent.width(text), own, files);
                misfits += next == shift ? 0 : 1;
                shift = next;
            }
        }
        return misfits;
    }

    private static int scale(int width, int own, int files) {
        return width / own * files + width % own;
    }

    private static boolean isUniform(IndexedFile file) {
        long tabs = file.lines().stream().filter(line -> line.startsWith("\t")).count();
        long spaces =
                file.lines().stream().filter(line -> line.startsWith("  ")).count();
        return Math.min(tabs, spaces) * 4 < Math.max(tabs, spaces);
    }
}
