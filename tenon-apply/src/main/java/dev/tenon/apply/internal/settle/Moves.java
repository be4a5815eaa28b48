package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.settle.reading.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A definition that the snippet shows in a new place leaves its old one, though the snippet does not show that. */
final class Moves {
    private Moves() {}

    /** Returns the pieces without the old copies of moved definitions. */
    static List<Piece> apply(List<Piece> pieces, Reading reading) {
        List<Piece> result = pieces;
        for (Piece piece : pieces) {
            if (piece instanceof Piece.Fresh fresh
                    && reading.snippet.declarations().defines(fresh.row())) {
                int[] places = reading.file.placesOf(reading.snippet.text(fresh.row()));
                if (places.length == 1 && isMove(reading, fresh.row(), places[0])) {
                    result = without(result, reading.file.attachedLead(places[0]), reading.lines.end(places[0]) + 1);
                }
            }
        }
        return result;
    }

    private static boolean isMove(Reading reading, int row, int index) {
        String name = reading.snippet.declarations().at(row).orElseThrow().simpleName();
        return reading.instruction.asksForMove() && reading.instruction.names(name) && reading.rowOf(index) < 0;
    }

    private static List<Piece> without(List<Piece> pieces, int from, int to) {
        List<Piece> result = new ArrayList<>();
        for (Piece piece : pieces) {
            if (piece instanceof Piece.Kept kept && kept.from() <= from && to <= kept.to()) {
                Stream.of(new Piece.Kept(kept.from(), from, kept.shift()), new Piece.Kept(to, kept.to(), kept.shift()))
                        .filter(part -> part.from() < part.to())
                        .forEach(result::add);
            } else {
                result.add(piece);
            }
        }
        return result;
    }
}
