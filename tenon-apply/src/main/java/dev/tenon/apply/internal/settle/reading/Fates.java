package dev.tenon.apply.internal.settle.reading;

import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Imports;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Names;
import dev.tenon.source.internal.Declaration;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** What an edit says of a statement that it does not repeat: is it still used, written anew, or asked to go? */
public final class Fates {

    private final Reading reading;
    private final Listing file;
    private final Snippet snippet;

    public Fates(Reading reading) {
        this.reading = reading;
        file = reading.file;
        snippet = reading.snippet;
    }

    public boolean isAskedAway(Unit unit) {
        boolean asked = reading.instruction.asksForRemoval() || reading.instruction.asksForRename();
        return asked && nameOf(unit).filter(reading.instruction::names).isPresent() && !isStillUsed(unit);
    }

    /** The snippet has this statement again, or something else of its name. */
    public boolean isRewritten(Unit unit) {
        Optional<String> name = nameOf(unit).map(Fates::bare);
        String key = Listing.key(file.text(unit.head()));
        return newRows()
                .anyMatch(row -> name.isPresent()
                        ? snippet.declarations()
                                .at(row)
                                .map(declared -> bare(declared.simpleName()))
                                .equals(name)
                        : Listing.key(snippet.text(row)).equals(key));
    }

    public boolean isUnusedImport(Unit unit) {
        return unit.to() == unit.head() + 1
                && Imports.onlyName(file.layout().code(unit.head()))
                        .filter(name -> !isStillUsed(unit, name))
                        .isPresent();
    }

    public boolean isStillUsed(Unit unit) {
        return nameOf(unit).filter(name -> isStillUsed(unit, name)).isPresent();
    }

    private boolean isStillUsed(Unit unit, String name) {
        if (newRows().anyMatch(row -> Imports.isImport(snippet.text(row)) && Names.occurs(name, snippet.text(row)))) {
            return false;
        }
        return IntStream.range(0, snippet.size())
                        .anyMatch(row -> reading.rows.isCode(row) && Names.occurs(name, reading.rows.code(row)))
                || reading.gaps().stream()
                        .filter(gap -> !reading.isInsideHunk(gap))
                        .anyMatch(gap -> uses(name, unit, gap.from(), gap.to()));
    }

    /** The edit changes or removes a line that used it, and no use is left. */
    public boolean hasLostItsUses(Unit unit) {
        return nameOf(unit)
                .filter(name -> !isStillUsed(unit)
                        && reading.gaps().stream()
                                .anyMatch(gap -> uses(name, unit, Math.max(0, gap.from() - 1), gap.from())
                                        || (reading.isInsideHunk(gap)
                                                && Unit.allIn(gap, reading.lines).stream()
                                                        .noneMatch(other -> file.declarations()
                                                                .defines(other.head()))
                                                && uses(name, unit, gap.from(), gap.to()))))
                .isPresent();
    }

    private boolean uses(String name, Unit unit, int from, int to) {
        return IntStream.range(from, to)
                .anyMatch(index -> (index < unit.from() || index >= unit.to())
                        && reading.lines.isCode(index)
                        && Names.occurs(name, file.text(index)));
    }

    private Optional<String> nameOf(Unit unit) {
        return file.declarations().at(unit.head()).map(Declaration::simpleName);
    }

    private static String bare(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    private IntStream newRows() {
        return IntStream.range(0, snippet.size())
                .filter(row -> reading.indexOf(row) < 0 && !snippet.row(row).isMarker());
    }
}
