package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.settle.reading.Fates;
import dev.tenon.apply.internal.settle.reading.Gap;
import dev.tenon.apply.internal.settle.reading.Reading;
import dev.tenon.apply.internal.settle.reading.Unit;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Names;
import dev.tenon.apply.internal.text.Vocabulary;
import dev.tenon.source.internal.Declaration;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Lines between two anchors of one hunk are replaced by the rows between them, unless they are whole definitions which
 * the author merely did not repeat.
 */
final class Omissions {
    /** Lines at least this alike may be an old and a new version of one. */
    private static final double RELATED = 0.4;

    private static final Pattern REMOVAL_NOTE =
            Pattern.compile("(?i)^\\W*(?:removed?|deleted?)\\b|\\b(?:removed|deleted)\\W*$");

    private final Reading reading;
    private final Listing file;
    private final Snippet snippet;
    private final Fates fates;

    Omissions(Reading reading, Fates fates) {
        this.reading = reading;
        file = reading.file;
        snippet = reading.snippet;
        this.fates = fates;
    }

    /** Returns the statements of a gap inside a hunk that stay. */
    List<Unit> staying(Gap gap) {
        List<Unit> units = Unit.allIn(gap, reading.lines);
        if (entersScopeUnshown(gap)) {
            return List.of(new Unit(
                    units.isEmpty() ? enteredScope(gap) : units.get(0).from(),
                    enteredScope(gap),
                    reading.lines.lead(gap.to())));
        }
        if (isUnshownDocstring(gap) || isUnrelatedToAddition(gap)) {
            return List.of(new Unit(gap.from(), gap.from(), gap.to()));
        }
        List<Unit> definitions = units.stream()
                .filter(unit -> isDefinition(unit) && !fates.isRewritten(unit) && !isSuperseded(unit, gap))
                .toList();
        if (definitions.isEmpty()) {
            boolean needed = !snippet.hasMarkers()
                    && !reading.isWholeFile()
                    && units.stream()
                            .anyMatch(unit ->
                                    isOutsideFunctions(unit) && !fates.isRewritten(unit) && fates.isStillUsed(unit));
            return needed
                    ? units.stream().filter(unit -> !fates.isRewritten(unit)).toList()
                    : List.of();
        }
        List<Unit> named = definitions.stream().filter(fates::isAskedAway).toList();
        if (named.size() == definitions.size() || (named.isEmpty() && removalIsThePoint(gap, definitions))) {
            return List.of();
        }
        return units.stream()
                .filter(unit -> (isDefinition(unit) ? definitions.contains(unit) : !fates.isRewritten(unit))
                        && !named.contains(unit)
                        && !fates.hasLostItsUses(unit))
                .toList();
    }

    /** Returns the definition between two indexes that a hunk such as {@code // parse() removed} does away with. */
    Optional<Unit> notedAsRemoved(Snippet.Hunk hunk, int from, int to) {
        String note = snippet.text(hunk.from());
        if (hunk.to() > hunk.from() + 1
                || !reading.rows.isComment(hunk.from())
                || !REMOVAL_NOTE.matcher(note).find()) {
            return Optional.empty();
        }
        List<Unit> named = IntStream.range(from, to)
                .filter(index -> file.declarations()
                        .definitionAt(index)
                        .filter(found -> Names.occurs(found.simpleName(), note))
                        .isPresent())
                .mapToObj(index ->
                        new Unit(Math.max(from, file.attachedLead(index)), index, reading.lines.end(index) + 1))
                .toList();
        return named.size() == 1 && named.get(0).to() <= to ? Optional.of(named.get(0)) : Optional.empty();
    }

    /** A method shown right after a function does not take away the start of its class. */
    private boolean entersScopeUnshown(Gap gap) {
        int row = gap.toRow();
        while (row + 1 < snippet.size() && (reading.rows.isComment(row) || reading.rows.isAnnotation(row))) {
            row++;
        }
        return enteredScope(gap) >= gap.from()
                && snippet.declarations().defines(row)
                && reading.rows.parent(row) < gap.fromRow()
                && file.declarations().defines(enteredScope(gap))
                && !snippet.hasMarkers()
                && !reading.isWholeFile();
    }

    private int enteredScope(Gap gap) {
        int outermost = -1;
        for (int index = reading.lines.parent(gap.to()); index >= gap.from(); index = reading.lines.parent(index)) {
            outermost = reading.lines.head(index);
        }
        return outermost;
    }

    /** Docstrings are often skipped when a definition is written out again to change its code. */
    private boolean isUnshownDocstring(Gap gap) {
        boolean docstring = file.text(gap.from()).strip().startsWith("\"\"\"")
                && IntStream.range(gap.from() + 1, gap.to()).allMatch(reading.lines::isInString)
                && !reading.lines.isInString(gap.to());
        Snippet.Hunk hunk = snippet.hunkOf(gap.toRow());
        return docstring
                && !gap.hasRows()
                && reading.rows.head(gap.fromRow() - 1) == hunk.from()
                && snippet.declarations().defines(hunk.from())
                && (!reading.onlyRepeats(hunk) || snippet.declarations().defines(hunk.to() - 1))
                && !reading.isWholeFile()
                && !reading.instruction.asksForRemoval();
    }

    /** An edit that is said only to add something does not replace lines that are nothing like its new ones. */
    private boolean isUnrelatedToAddition(Gap gap) {
        if (!reading.instruction.onlyAdds()
                || !gap.hasRows()
                || gap.to() - gap.from() < 2
                || snippet.balance(gap.fromRow(), gap.toRow()) != 0) {
            return false;
        }
        List<Unit> units = Unit.allIn(gap, reading.lines);
        Vocabulary words = file.vocabulary();
        return !units.isEmpty()
                && units.get(0).from() == gap.from()
                && units.get(units.size() - 1).to() == gap.to()
                && units.stream().noneMatch(this::isDefinition)
                && IntStream.range(gap.fromRow(), gap.toRow())
                        .mapToObj(row -> words.bagOf(snippet.text(row)))
                        .allMatch(bag -> IntStream.range(gap.from(), gap.to())
                                .allMatch(index -> words.likeness(bag, index) < RELATED));
    }

    private boolean removalIsThePoint(Gap gap, List<Unit> definitions) {
        Snippet.Hunk hunk = snippet.hunkOf(gap.toRow());
        boolean used = definitions.stream().anyMatch(fates::isStillUsed);
        if (isCutLikeADiff(gap, hunk)) {
            return !used || !reading.instruction.onlyAdds();
        }
        if (used) {
            return false;
        }
        return (reading.onlyRepeats(hunk) && (snippet.hunks().size() == 1 || hunk.to() - hunk.from() > 2))
                || (reading.isWholeFile() && !reading.instruction.onlyAdds())
                || (reading.instruction.asksForRemoval() && !gap.hasRows());
    }

    /** An author who starts or stops in mid-statement next to the gap is showing context, not listing definitions. */
    private boolean isCutLikeADiff(Gap gap, Snippet.Hunk hunk) {
        IntSummaryStatistics shown = IntStream.range(hunk.from(), hunk.to())
                .map(reading::indexOf)
                .filter(index -> index >= 0)
                .summaryStatistics();
        int level = Unit.levelOf(gap, reading.lines);
        int above = gap.from() - 1;
        while (reading.lines.indent(above) > level && reading.lines.parent(above) >= 0) {
            above = reading.lines.parent(above);
        }
        above = reading.lines.head(above);
        int below = gap.to();
        while (below + 1 < file.size() && (reading.lines.isComment(below) || reading.lines.isAnnotation(below))) {
            below++;
        }
        boolean wholeAbove = above >= shown.getMin() && file.declarations().defines(above);
        boolean wholeBelow = reading.lines.isCloser(below)
                || (reading.lines.end(below) <= shown.getMax()
                        && file.declarations().defines(below));
        boolean briefAbove = above < shown.getMin() && gap.fromRow() - hunk.from() <= 3;
        boolean briefBelow = !wholeBelow
                && hunk.to() - gap.toRow() <= 3
                && IntStream.range(gap.toRow(), hunk.to()).allMatch(reading::repeats);
        return snippet.hasMarkers()
                && ((!wholeAbove && !wholeBelow) || briefAbove || (briefBelow && !reading.instruction.onlyAdds()));
    }

    private boolean isDefinition(Unit unit) {
        return file.declarations().defines(unit.head());
    }

    private boolean isOutsideFunctions(Unit unit) {
        return file.declarations()
                .at(file.declarations().enclosing(unit.head()))
                .map(outer -> outer.kind() == Declaration.Kind.TYPE)
                .orElse(true);
    }

    /** The rows in its place say most of what it says, and nothing uses it any more: it has a new name. */
    private boolean isSuperseded(Unit unit, Gap gap) {
        List<String> rows = IntStream.range(gap.fromRow(), gap.toRow())
                .mapToObj(snippet::text)
                .toList();
        return !reading.instruction.onlyAdds()
                && file.vocabulary().coverage(rows, unit.head(), unit.to()) >= RELATED
                && !fates.isStillUsed(unit);
    }
}
