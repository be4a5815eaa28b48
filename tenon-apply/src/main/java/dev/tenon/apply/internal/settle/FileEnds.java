package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.settle.reading.Fates;
import dev.tenon.apply.internal.settle.reading.Gap;
import dev.tenon.apply.internal.settle.reading.Reading;
import dev.tenon.apply.internal.settle.reading.Unit;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import java.util.List;
import java.util.stream.IntStream;

/** Decides what goes from the start or the end of the file when the snippet has no marker there. */
final class FileEnds {
    private final Reading reading;
    private final Listing file;
    private final Snippet snippet;
    private final Fates fates;

    FileEnds(Reading reading, Fates fates) {
        this.reading = reading;
        file = reading.file;
        snippet = reading.snippet;
        this.fates = fates;
    }

    /** Returns the statements that go from a gap at either end of a snippet without a marker there. */
    List<Unit> goingAtEnd(Gap gap) {
        boolean cut = mayCutEnd(gap);
        if (!reading.isWholeFile() && !cut) {
            return List.of();
        }
        List<Unit> units = Unit.allIn(gap, reading.lines);
        List<Unit> going = units.stream()
                .filter(unit -> fates.isAskedAway(unit)
                        || fates.isRewritten(unit)
                        || fates.hasLostItsUses(unit)
                        || fates.isUnusedImport(unit))
                .toList();
        if (!cut) {
            return going;
        }
        return !units.isEmpty() && going.size() == units.size()
                ? List.of(new Unit(gap.from(), gap.from(), gap.to()))
                : List.of();
    }

    /** A snippet that uses markers, and has none after a hunk that changes nothing, may mean the file to end there. */
    boolean mayCutEnd(Gap gap) {
        boolean atStart = gap.toRow() == 0;
        if (!gap.hasLines()
                || gap.hasRows()
                || !snippet.hasMarkers()
                || !(atStart || gap.fromRow() == snippet.size())) {
            return false;
        }
        Snippet.Hunk hunk = snippet.hunkOf(atStart ? 0 : snippet.size() - 1);
        int first = reading.indexOf(hunk.from());
        int last = reading.indexOf(hunk.to() - 1);
        boolean announced = reading.instruction.text().isBlank() || reading.instruction.asksForRemoval();
        boolean idle = announced
                && hunk.to() - hunk.from() > 1
                && reading.onlyRepeats(hunk)
                && last - first == hunk.to() - 1 - hunk.from();
        // Such a hunk more often shows which block the other hunks are in.
        boolean frames = atStart
                ? reading.lines.parent(last + 1 < file.size() ? last + 1 : last) >= first
                        && IntStream.range(hunk.to(), snippet.size())
                                .map(reading::indexOf)
                                .filter(index -> index >= 0)
                                .limit(1)
                                .anyMatch(index -> index <= reading.lines.end(reading.lines.parent(last + 1)))
                : reading.rows.opener(hunk.to() - 1) >= 0
                        && reading.indexOf(reading.rows.opener(hunk.to() - 1)) == reading.lines.opener(last);
        List<Unit> units = Unit.allIn(gap, reading.lines);
        return idle
                && !frames
                && (units.isEmpty()
                        || reading.lines.indent(units.get(0).head()) <= reading.lines.indent(atStart ? first : last))
                && units.stream().noneMatch(fates::isStillUsed);
    }
}
