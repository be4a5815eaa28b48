package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Models do not always write their hunks, or the definitions in one hunk, in the order of the file. */
public final class HunkOrder {
    /** A part whose best chain scores less says nothing about its place. */
    private static final double MIN_SCORE = 2;

    private record Part(int from, int to, int position) {}

    private HunkOrder() {}

    /** Returns the snippet with its parts in the order of the file, if that is not how they stand. */
    public static Optional<Snippet> sorted(MergeInput input) {
        Snippet snippet = input.snippet();
        List<Part> parts = new ArrayList<>();
        for (Snippet.Hunk hunk : snippet.hunks()) {
            List<Integer> starts = starts(input, hunk);
            if (starts.size() == 1 && snippet.hunks().size() == 1) {
                return Optional.empty();
            }
            for (int at = 0; at < starts.size(); at++) {
                int to = at + 1 < starts.size() ? starts.get(at + 1) : hunk.to();
                int position = Aligner.position(input, new Snippet.Hunk(0, starts.get(at), to), MIN_SCORE);
                // A part that could be anywhere stays behind the one that it follows.
                parts.add(new Part(
                        starts.get(at),
                        to,
                        (position < 0 || input.similarity().typeShownAbove(starts.get(at)) >= 0) && !parts.isEmpty()
                                ? parts.get(parts.size() - 1).position()
                                : position));
            }
        }
        List<Part> sorted =
                parts.stream().sorted(Comparator.comparingInt(Part::position)).toList();
        if (sorted.equals(parts)) {
            return Optional.empty();
        }
        List<Row> rows = new ArrayList<>();
        for (Part part : sorted) {
            boolean ownMarker = part.from() > 0 && snippet.row(part.from() - 1).isMarker();
            rows.add(ownMarker ? snippet.row(part.from() - 1) : Row.IMPLIED_MARKER);
            rows.addAll(snippet.rows().subList(part.from(), part.to()));
        }
        rows.add(Row.IMPLIED_MARKER);
        return Optional.of(snippet.variant(rows, Snippet.Variant.REORDERED));
    }

    /** A hunk falls apart at its outer definitions if the file has them in another order. */
    private static List<Integer> starts(MergeInput input, Snippet.Hunk hunk) {
        Snippet snippet = input.snippet();
        List<Integer> starts = new ArrayList<>(List.of(hunk.from()));
        boolean disordered = false;
        int before = -1;
        for (int row = hunk.from(); row < hunk.to(); row++) {
            if (input.rows().parent(row) < hunk.from() && snippet.declarations().defines(row)) {
                int[] namesakes =
                        input.file().linesDeclaring(snippet.declarations().subject(row));
                if (namesakes.length == 1) {
                    disordered |= namesakes[0] < before;
                    if (before >= 0) {
                        starts.add(Math.max(
                                starts.get(starts.size() - 1) + 1, input.rows().lead(row)));
                    }
                    before = namesakes[0];
                }
            }
        }
        return disordered ? starts : List.of(hunk.from());
    }
}
