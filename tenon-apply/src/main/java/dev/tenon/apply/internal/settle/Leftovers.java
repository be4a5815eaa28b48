package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Names;
import dev.tenon.apply.internal.text.Refusal;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model that is to remove a feature sometimes removes its uses, and leaves its function under a marker. */
final class Leftovers {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]{2,}");

    private Leftovers() {}

    /** Returns a refusal if the instruction asks for a definition to go, and the edit takes its last use but keeps it. */
    static Optional<Refusal> find(List<Piece> pieces, Reading reading) {
        if (!reading.instruction.asksToDelete()) {
            return Optional.empty();
        }
        Listing file = reading.file;
        BitSet staying = new BitSet();
        Set<String> written = new HashSet<>();
        for (Piece piece : pieces) {
            if (piece instanceof Piece.Kept kept) {
                staying.set(kept.from(), kept.to());
            } else if (piece instanceof Piece.Matched matched && reading.repeats(matched.row())) {
                staying.set(matched.index());
            } else {
                words(reading.rows.code(piece.row())).forEach(written::add);
            }
        }
        Set<String> lost = IntStream.range(0, file.size())
                .filter(index -> !staying.get(index) && reading.lines.isCode(index))
                .mapToObj(reading.lines::code)
                .flatMap(Leftovers::words)
                .filter(word -> !written.contains(word) && reading.instruction.asksToDelete(word))
                .collect(Collectors.toSet());
        for (String name : lost) {
            int[] lines = staying.stream()
                    .filter(index -> reading.lines.isCode(index) && Names.occurs(name, reading.lines.code(index)))
                    .toArray();
            boolean asked = lines.length > 0
                    && file.declarations()
                            .definitionAt(lines[0])
                            .filter(found -> found.simpleName().equals(name))
                            .isPresent();
            if (asked && lines[lines.length - 1] <= reading.lines.end(lines[0])) {
                return Optional.of(new Refusal(
                        Refusal.Kind.AMBIGUOUS,
                        "The instruction removes `%s`, but the edit keeps its definition on lines %d-%d. To remove it, show the lines on both sides of it with no marker between them; to keep it, say so in the instruction."
                                .formatted(name, file.line(lines[0]) + 1, file.line(reading.lines.end(lines[0])) + 1)));
            }
        }
        return Optional.empty();
    }

    private static Stream<String> words(String code) {
        return WORD.matcher(code).results().map(java.util.regex.MatchResult::group);
    }
}
