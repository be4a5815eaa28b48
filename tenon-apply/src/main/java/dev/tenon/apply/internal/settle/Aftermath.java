package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.settle.reading.Reading;
import dev.tenon.apply.internal.text.Imports;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Names;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.internal.Declaration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks at the names that a reading takes out of the file, for signs that it is not what its author meant. */
final class Aftermath {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]{2,}");

    /** Each name costs a pass over the file. */
    private static final int MOST_NAMES_TRACED = 20;

    private final Reading reading;
    private final Listing file;
    private final BitSet staying = new BitSet();
    private final Set<String> written = new HashSet<>();

    Aftermath(List<Piece> pieces, Reading reading) {
        this.reading = reading;
        file = reading.file;
        for (Piece piece : pieces) {
            if (piece instanceof Piece.Kept kept) {
                staying.set(kept.from(), kept.to());
            } else if (piece instanceof Piece.Matched matched && reading.repeats(matched.row())) {
                staying.set(matched.index());
            } else {
                words(reading.rows.code(piece.row())).forEach(written::add);
            }
        }
    }

    /** A model that is to remove a feature sometimes removes its uses, and leaves its function under a marker. */
    Optional<Refusal> leftover() {
        if (!reading.instruction.asksToDelete()) {
            return Optional.empty();
        }
        return going().mapToObj(reading.lines::code)
                .flatMap(Aftermath::words)
                .distinct()
                .filter(word -> !written.contains(word) && reading.instruction.asksToDelete(word))
                .limit(MOST_NAMES_TRACED)
                .flatMap(name -> leftover(name).stream())
                .findFirst();
    }

    /** An edit that ends with the first line of a new definition was more likely cut off than meant to rename another. */
    Optional<Refusal> cutOff() {
        int last = reading.snippet.size() - 1;
        int index = reading.indexOf(last);
        if (index < 0
                || reading.rows.balance(last) <= 0
                || reading.instruction.asksForRename()
                || IntStream.range(reading.snippet.hunkOf(last).from(), last).anyMatch(reading::repeats)) {
            return Optional.empty();
        }
        Optional<String> fresh =
                reading.snippet.declarations().definitionAt(last).map(Declaration::simpleName);
        return file.declarations()
                .definitionAt(index)
                .map(Declaration::simpleName)
                .filter(old -> fresh.isPresent() && !fresh.get().equals(old) && !reading.instruction.names(old))
                .map(old -> new Refusal(
                        Refusal.Kind.AMBIGUOUS,
                        "The edit ends where `%s` opens, and would put that in the place of `%s`. If it was cut off, send it whole; to rename, show some unchanged lines too."
                                .formatted(fresh.orElseThrow(), old)));
    }

    /** Returns a sentence on a name whose declaration goes while a use of it stays. */
    Optional<String> orphan() {
        return going().filter(index -> nameAt(index)
                        .filter(name -> WORD.matcher(name).matches() && !written.contains(name))
                        .isPresent())
                .limit(MOST_NAMES_TRACED)
                .mapToObj(this::orphan)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Refusal> leftover(String name) {
        int[] uses = uses(name, 0, file.size());
        if (uses.length == 0 || !declares(uses[0], name) || !file.declarations().defines(uses[0])) {
            return Optional.empty();
        }
        int end = reading.lines.end(uses[0]);
        return uses[uses.length - 1] > end
                ? Optional.empty()
                : Optional.of(new Refusal(
                        Refusal.Kind.AMBIGUOUS,
                        "The instruction removes `%s`, but the edit keeps its definition on lines %d-%d. To remove it, show the lines on both sides of it with no marker between them; to keep it, say so in the instruction."
                                .formatted(name, file.line(uses[0]) + 1, file.line(end) + 1)));
    }

    private Optional<String> orphan(int declaring) {
        String name = nameAt(declaring).orElseThrow();
        int block = reading.lines.parent(declaring);
        int[] uses = uses(name, block + 1, block < 0 ? file.size() : reading.lines.end(block) + 1);
        return uses.length == 0 || Arrays.stream(uses).anyMatch(index -> declares(index, name))
                ? Optional.empty()
                : Optional.of("The declaration of `%s` is gone, but %s still has that name."
                        .formatted(name, Refusal.quote(file.text(uses[0]))));
    }

    private boolean declares(int index, String name) {
        return nameAt(index).filter(name::equals).isPresent();
    }

    private Optional<String> nameAt(int index) {
        return Imports.onlyName(reading.lines.code(index))
                .or(() -> file.declarations()
                        .at(index)
                        .filter(found -> found.kind() != Declaration.Kind.RULE)
                        .map(Declaration::simpleName));
    }

    private int[] uses(String name, int from, int to) {
        return IntStream.range(from, to)
                .filter(index -> staying.get(index)
                        && reading.lines.isCode(index)
                        && Names.occurs(name, file.text(index))
                        && Names.occurs(name, reading.lines.code(index)))
                .toArray();
    }

    private IntStream going() {
        return IntStream.iterate(
                        staying.nextClearBit(0), index -> index < file.size(), index -> staying.nextClearBit(index + 1))
                .filter(reading.lines::isCode);
    }

    private static Stream<String> words(String code) {
        return WORD.matcher(code).results().map(MatchResult::group);
    }
}
