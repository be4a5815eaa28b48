package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The first line of a hunk often loses its indentation while the others keep theirs. */
final class LostIndent {
    private static final int ROWS_CONSULTED = 12;

    private LostIndent() {}

    /** Returns the rows, with that indentation given back wherever the next rows show that it was lost. */
    static List<Row> restore(List<Row> rows, IndexedFile file) {
        List<Row> restored = new ArrayList<>(rows);
        for (int at = 0; at + 1 < rows.size(); at++) {
            Row row = rows.get(at);
            boolean first = at == 0 || rows.get(at - 1).isMarker();
            if (first
                    && row.kind() == Row.Kind.PLAIN
                    && Indent.length(row.text()) == 0
                    && !rows.get(at + 1).isMarker()) {
                int[] columns = Arrays.stream(file.placesOf(row.text()))
                        .map(file.layout()::indent)
                        .distinct()
                        .toArray();
                if (columns.length == 1 && columns[0] > 0 && othersAreInPlace(rows, at, columns[0], file)) {
                    restored.set(at, row.with(row.kind(), Indent.to(columns[0], row.text(), file.usesTabs())));
                }
            }
        }
        return restored;
    }

    private static boolean othersAreInPlace(List<Row> rows, int first, int column, IndexedFile file) {
        for (int at = first + 1;
                at < Math.min(rows.size(), first + ROWS_CONSULTED)
                        && !rows.get(at).isMarker();
                at++) {
            int[] places = file.placesOf(rows.get(at).text());
            if (places.length == 1) {
                boolean follows =
                        Arrays.stream(file.placesOf(rows.get(first).text())).anyMatch(index -> index < places[0]);
                return follows
                        && file.layout().indent(places[0])
                                == Indent.width(rows.get(at).text());
            }
        }
        int index = file.placesOf(rows.get(first).text())[0];
        boolean opens = file.layout().end(index) > index;
        return Indent.width(rows.get(first + 1).text())
                >= (opens ? file.layout().indent(index + 1) : column);
    }
}
