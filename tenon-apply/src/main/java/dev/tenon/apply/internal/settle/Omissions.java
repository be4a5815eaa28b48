package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Imports;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Names;
import dev.tenon.apply.internal.text.Vocabulary;
import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Layout;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Lines between two anchors of one hunk are replaced by the rows between them, unless they are whole definitions which
 * the author merely did not repeat.
 */
final class Omissions {
    /** A statement with the comments above it, from index {@code from} up to but not including {@code to}. */
    record Unit(int from, int head, int to) {}

    /** Lines at least this alike may be an old and a new version of one. */
    private static final double RELATED = 0.4;

    private static final Pattern LAST_NAME =
            Pattern.compile("^(?:import|use|from \\S+ import) (?:static )?[\\w.: ]*?(\\w+);?$");

    private static final Pattern REMOVAL_NOTE =
            Pattern.compile("(?i)^\\W*(?:removed?|deleted?)\\b|\\b(?:removed|deleted)\\W*$");

    private final Reading reading;
    private final Listing file;
    private final Snippet snippet;

    Omissions(Reading reading) {
        this.reading = reading;
        file = reading.file;
        snippet = reading.snippet;
    }

    /** Returns the statements of a gap inside a hunk that stay. */
    List<Unit> staying(Gap gap) {
        List<Unit> units = units(gap);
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
                .filter(unit -> isDefinition(unit) && !isRewritten(unit) && !isSuperseded(unit, gap))
                .toList();
        if (definitions.isEmpty()) {
            boolean needed = !snippet.hasMarkers()
                    && !reading.isWholeFile()
                    && units.stream()
                            .anyMatch(unit -> isOutsideFunctions(unit) && !isRewritten(unit) && isStillUsed(unit));
            return needed ? units.stream().filter(unit -> !isRewritten(unit)).toList() : List.of();
        }
        List<Unit> named = definitions.stream().filter(this::isAskedAway).toList();
        if (named.size() == definitions.size() || (named.isEmpty() && removalIsThePoint(gap, definitions))) {
            return List.of();
        }
        return units.stream()
                .filter(unit -> (isDefinition(unit) ? definitions.contains(unit) : !isRewritten(unit))
                        && !named.contains(unit)
                        && !hasLostItsUses(unit))
                .toList();
    }

    /** Returns the statements that go from a gap at either end of a snippet without a marker there. */
    List<Unit> goingAtEnd(Gap gap) {
        boolean cut = mayCutEnd(gap);
        if (!reading.isWholeFile() && !cut) {
            return List.of();
        }
        List<Unit> units = units(gap);
        List<Unit> going = units.stream()
                .filter(unit -> isAskedAway(unit) || isRewritten(unit) || hasLostItsUses(unit) || isUnusedImport(unit))
                .toList();
        if (!cut) {
            return going;
        }
        return !units.isEmpty() && going.size() == units.size()
                ? List.of(new Unit(gap.from(), gap.from(), gap.to()))
                : List.of();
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
        List<Unit> units = units(gap);
        return idle
                && !frames
                && (units.isEmpty()
                        || reading.lines.indent(units.get(0).head()) <= reading.lines.indent(atStart ? first : last))
                && units.stream().noneMatch(this::isStillUsed);
    }

    private boolean isUnusedImport(Unit unit) {
        if (!Imports.isImport(file.text(unit.head()))) {
            return false;
        }
        Matcher last = LAST_NAME.matcher(file.layout().code(unit.head()));
        return unit.to() == unit.head() + 1 && last.find() && !isStillUsed(unit, last.group(1));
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
        List<Unit> units = units(gap);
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
        boolean used = definitions.stream().anyMatch(this::isStillUsed);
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
        int level = levelOf(gap);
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

    /** Returns the outermost statements that lie wholly in a gap. */
    List<Unit> units(Gap gap) {
        Layout lines = reading.lines;
        int level = levelOf(gap);
        List<Unit> units = new ArrayList<>();
        int from = -1;
        for (int index = gap.from(); index < gap.to(); index++) {
            if (lines.isCode(index)
                    && lines.indent(index) == level
                    && lines.head(index) == index
                    && !lines.isAnnotation(index)
                    && !lines.isCloser(index)
                    && lines.end(index) < gap.to()) {
                from = from < 0 ? Math.max(gap.from(), lines.lead(index)) : from;
                units.add(new Unit(from, index, lines.end(index) + 1));
                index = lines.end(index);
                from = index + 1;
            }
        }
        return units;
    }

    private int levelOf(Gap gap) {
        return IntStream.range(gap.from(), gap.to())
                .filter(reading.lines::isCode)
                .map(reading.lines::indent)
                .min()
                .orElse(0);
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

    private Optional<String> nameOf(Unit unit) {
        return file.declarations().at(unit.head()).map(Declaration::simpleName);
    }

    private boolean isAskedAway(Unit unit) {
        boolean asked = reading.instruction.asksForRemoval() || reading.instruction.asksForRename();
        return asked && nameOf(unit).filter(reading.instruction::names).isPresent() && !isStillUsed(unit);
    }

    /** The snippet has this statement again, or something else of its name. */
    private boolean isRewritten(Unit unit) {
        Optional<String> name = nameOf(unit).map(Omissions::bare);
        String key = Listing.key(file.text(unit.head()));
        return newRows()
                .anyMatch(row -> name.isPresent()
                        ? snippet.declarations()
                                .at(row)
                                .map(declared -> bare(declared.simpleName()))
                                .equals(name)
                        : Listing.key(snippet.text(row)).equals(key));
    }

    /** The rows in its place say most of what it says, and nothing uses it any more: it has a new name. */
    private boolean isSuperseded(Unit unit, Gap gap) {
        List<String> rows = IntStream.range(gap.fromRow(), gap.toRow())
                .mapToObj(snippet::text)
                .toList();
        return !reading.instruction.onlyAdds()
                && file.vocabulary().coverage(rows, unit.head(), unit.to()) >= RELATED
                && !isStillUsed(unit);
    }

    private static String bare(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    private boolean isStillUsed(Unit unit) {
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
    private boolean hasLostItsUses(Unit unit) {
        return nameOf(unit)
                .filter(name -> !isStillUsed(unit)
                        && reading.gaps().stream()
                                .anyMatch(gap -> uses(name, unit, Math.max(0, gap.from() - 1), gap.from())
                                        || (reading.isInsideHunk(gap)
                                                && units(gap).stream().noneMatch(this::isDefinition)
                                                && uses(name, unit, gap.from(), gap.to()))))
                .isPresent();
    }

    private boolean uses(String name, Unit unit, int from, int to) {
        return IntStream.range(from, to)
                .anyMatch(index -> (index < unit.from() || index >= unit.to())
                        && reading.lines.isCode(index)
                        && Names.occurs(name, file.text(index)));
    }

    private IntStream newRows() {
        return IntStream.range(0, snippet.size())
                .filter(row -> reading.indexOf(row) < 0 && !snippet.row(row).isMarker());
    }
}
