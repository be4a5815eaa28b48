package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.align.measure.Likeness;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Models do not always write their hunks in the order of the file. */
final class HunkOrder {
    /** Beyond this many lines compared, changed rows are no longer sought through the whole file. */
    private static final long MOST_COMPARISONS = 20_000_000;

    private record Part(int from, int to, int position) {}

    private final Snippet snippet;
    private final Listing file;
    private final Likeness likeness;
    private long comparisons;

    private HunkOrder(Snippet snippet, Listing file, Instruction instruction) {
        this.snippet = snippet;
        this.file = file;
        likeness = new Likeness(snippet, file, instruction);
    }

    /** Returns the snippet with its hunks in the order of the file, if that is not how they stand. */
    static Optional<Snippet> sorted(Snippet snippet, Listing file, Instruction instruction) {
        return new HunkOrder(snippet, file, instruction).sorted(instruction);
    }

    private Optional<Snippet> sorted(Instruction instruction) {
        Set<Integer> moved = MovedRows.of(snippet, likeness);
        List<Part> parts = new ArrayList<>();
        for (Snippet.Hunk hunk : snippet.hunks()) {
            int from = hunk.from();
            for (int cut : instruction.asksForMove() ? List.of(hunk.to()) : cuts(hunk, instruction)) {
                int position = position(from, cut, moved);
                // A part that could be anywhere stays behind the one that it follows.
                parts.add(new Part(
                        from,
                        cut,
                        position < 0 && !parts.isEmpty()
                                ? parts.get(parts.size() - 1).position()
                                : position));
                from = cut;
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
        return Optional.of(snippet.withRows(rows));
    }

    /** A hunk falls apart before a changed definition that the file has further up than the one before it. */
    private List<Integer> cuts(Snippet.Hunk hunk, Instruction instruction) {
        List<Integer> starts = new ArrayList<>();
        boolean disordered = false;
        int before = -1;
        for (int row = hunk.from(); row < hunk.to(); row++) {
            int index = snippet.layout().parent(row) < hunk.from()
                            && snippet.declarations().defines(row)
                    ? uniquePlace(row)
                    : -1;
            if (index >= 0 && likeness.hasSameSubject(row, index)) {
                boolean overload =
                        file.language().hasOverloads() && !likeness.isEqual(row, index) && instruction.adds();
                disordered |= index < before && !isUnchanged(row, index) && !overload;
                starts.add(Math.max(hunk.from(), snippet.layout().lead(row)));
                before = index;
            }
        }
        // Context around the definitions shows that the hunk stands in one place.
        disordered &= !starts.isEmpty()
                && IntStream.range(hunk.from(), hunk.to())
                        .filter(row ->
                                snippet.layout().isCode(row) && snippet.layout().parent(row) < hunk.from())
                        .allMatch(row -> snippet.layout().indent(row)
                                        == snippet.layout().indent(hunk.from())
                                && snippet.balance(hunk.from(), hunk.to()) == 0
                                && (snippet.declarations()
                                                .defines(snippet.layout().head(row))
                                        || snippet.layout()
                                                .isAnnotation(snippet.layout().head(row))));
        boolean mostOfFile = (hunk.to() - hunk.from()) * 10 > file.size() * 7;
        List<Integer> cuts = new ArrayList<>(disordered && !mostOfFile ? starts.subList(1, starts.size()) : List.of());
        cuts.add(hunk.to());
        return cuts;
    }

    private boolean isUnchanged(int row, int index) {
        return IntStream.rangeClosed(row, snippet.layout().end(row))
                .allMatch(at -> likeness.isEqual(at, index + at - row));
    }

    /** Returns the middle one of the places of a part's rarest lines, or -1. */
    private int position(int from, int to, Set<Integer> moved) {
        int[] places = IntStream.range(from, to)
                .filter(row -> !moved.contains(row))
                .map(this::exactPlace)
                .filter(index -> index >= 0)
                .toArray();
        if (places.length == 0) {
            places = IntStream.range(from, Math.min(to, from + 8))
                    .map(this::uniquePlace)
                    .filter(index -> index >= 0)
                    .toArray();
        }
        Arrays.sort(places);
        return places.length == 0 ? -1 : places[places.length / 2];
    }

    private int exactPlace(int row) {
        int definition = snippet.declarations().enclosing(row);
        boolean inNewDefinition = definition >= snippet.hunkOf(row).from() && likeness.places(definition).length == 0;
        return likeness.places(row).length == 1
                        && !inNewDefinition
                        && snippet.text(row).chars().anyMatch(Character::isLetter)
                ? likeness.places(row)[0]
                : -1;
    }

    /** Returns the one line that equals a row or is clearly most like it, or -1. */
    private int uniquePlace(int row) {
        int[] places = likeness.places(row);
        if (places.length > 0 || !snippet.row(row).canMatch() || comparisons > MOST_COMPARISONS) {
            return places.length == 1 ? places[0] : -1;
        }
        comparisons += file.size();
        int best = -1;
        double bestScore = 1;
        double second = 0;
        for (int index = 0; index < file.size(); index++) {
            double share = likeness.share(row, index);
            double score =
                    share > 0.5 || (share > 0 && likeness.hasSameSubject(row, index)) ? likeness.score(row, index) : 0;
            second = Math.max(second, Math.min(score, best < 0 ? 0 : bestScore));
            if (score > bestScore) {
                best = index;
                bestScore = score;
            }
        }
        return bestScore - second > 0.5 ? best : -1;
    }
}
