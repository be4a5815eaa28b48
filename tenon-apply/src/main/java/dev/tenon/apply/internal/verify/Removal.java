package dev.tenon.apply.internal.verify;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One place where a result lacks lines of the file, and what the edit shows around it. */
final class Removal {
    /** So many lines of a passage on each side of a change are enough to tell that it is the one there. */
    private static final int CONTEXT = 2;

    /** Without a marker at an end of the snippet, rows there may replace this many more lines than twice their number. */
    private static final int SMALL_LOSS = 4;

    final LineDiff.Change change;
    final KeyedLines result;

    private final IndexedFile file;
    private final KeyedLines original;
    private final EditLines edit;
    private final Instruction instruction;
    private final Optional<Shown> shown;

    /**
     * The passage that has the new lines.
     *
     * @param above how many of its rows directly above them stand in the result too
     * @param below likewise, below them
     * @param start its row at which the new lines start
     */
    record Shown(EditLines.Passage passage, int start, int above, int below) {}

    Removal(
            IndexedFile file,
            KeyedLines original,
            KeyedLines result,
            EditLines edit,
            Instruction instruction,
            LineDiff.Change change) {
        this.instruction = instruction;
        this.file = file;
        this.original = original;
        this.result = result;
        this.edit = edit;
        LineDiff.Change best = change;
        Optional<Shown> bestShown = Optional.empty();
        for (LineDiff.Change place : slides(change)) {
            Optional<Shown> found = find(place);
            if (found.isPresent() && (bestShown.isEmpty() || quality(found.get()) > quality(bestShown.get()))) {
                best = place;
                bestShown = found;
            }
        }
        this.change = new LineDiff.Change(change.oldFrom(), change.oldTo(), best.newFrom(), best.newTo());
        shown = bestShown;
    }

    List<String> newLines() {
        return result.lines().subList(change.newFrom(), change.newTo());
    }

    Optional<Shown> shown() {
        return shown;
    }

    boolean isInOnePassage() {
        return shown.isPresent();
    }

    /** Tells whether the edit has the line above the change, or else starts where the file does. */
    boolean showsLineAbove() {
        return shown.filter(at -> at.above() > 0
                        || (change.newFrom() == 0
                                && at.start() == 0
                                && at.passage().above().isEmpty()
                                && mayEndFile()))
                .isPresent();
    }

    boolean showsLineBelow() {
        return shown.filter(at -> at.below() > 0
                        || (change.newTo() == result.size()
                                && endsPassage(at)
                                && at.passage().below().isEmpty()
                                && mayEndFile()))
                .isPresent();
    }

    /** Tells whether the edit has no marker and repeats most of the file. */
    boolean isWholeFile() {
        return edit.passages().size() == 1
                && edit.passages().get(0).above().isEmpty()
                && edit.passages().get(0).below().isEmpty()
                && 10 * edit.news().size() >= 9 * result.size()
                && 2 * edit.news().size() >= file.size();
    }

    /** Tells whether a line is in a definition that the result has elsewhere. */
    boolean isMoved(int index) {
        for (int outer = index; outer >= change.oldFrom(); outer = file.layout().parent(outer)) {
            String key = original.keys().get(outer);
            if (file.declarations().defines(outer) && original.count(key) == 1 && edit.shows(key) && result.has(key)) {
                return !newLines().contains(file.text(outer));
            }
        }
        return false;
    }

    /** A passage that shows a block from its first line, and is not followed by a marker inside it, shows all of it. */
    boolean rewritesBlockOf(int index) {
        if (shown.isEmpty() || !endsPassage(shown.get())) {
            return false;
        }
        Shown at = shown.get();
        List<String> rows = at.passage().lines();
        int shift = Indent.width(result.lines().get(change.newTo() - 1)) - Indent.width(rows.get(rows.size() - 1));
        int marker =
                at.passage().below().isEmpty() ? 0 : Indent.width(at.passage().below()) + shift;
        for (int outer = file.layout().parent(index);
                outer >= 0;
                outer = file.layout().parent(outer)) {
            int head = file.layout().head(outer);
            int column = file.layout().indent(head);
            String name = file.declarations().subject(head);
            boolean hasHead = rows.stream()
                    .limit(rows.size() - 1)
                    .anyMatch(row -> Indent.width(row) + shift == column
                            && (Names.occurs(name, row)
                                    || IndexedFile.key(row)
                                            .equals(original.keys().get(head))));
            if (hasHead && file.layout().end(head) < change.oldTo()) {
                return marker <= column;
            }
        }
        return false;
    }

    private boolean mayEndFile() {
        int added = change.newTo() - change.newFrom();
        return isWholeFile()
                || instruction.hintsAtRemovalOf(file.declarations()
                        .subject(file.declarations().afterLead(change.oldFrom(), change.oldTo() - 1)))
                || (added > 0 && change.oldTo() - change.oldFrom() <= SMALL_LOSS + 2 * added);
    }

    private boolean endsPassage(Shown at) {
        return at.start() + change.newTo() - change.newFrom()
                == at.passage().keys().size();
    }

    private static int quality(Shown at) {
        return (at.above() > 0 && at.below() > 0 ? 4 * CONTEXT : 0)
                + Math.min(at.above(), CONTEXT)
                + Math.min(at.below(), CONTEXT);
    }

    private Optional<Shown> find(LineDiff.Change place) {
        List<String> added = result.keys().subList(place.newFrom(), place.newTo());
        Shown best = null;
        for (EditLines.Passage passage : edit.passages()) {
            List<String> keys = passage.keys();
            for (int start = 0; start + added.size() <= keys.size(); start++) {
                if (keys.subList(start, start + added.size()).equals(added)) {
                    Shown at = new Shown(
                            passage,
                            start,
                            run(keys, start - 1, place.newFrom() - 1, -1),
                            run(keys, start + added.size(), place.newTo(), 1));
                    best = added.size() + at.above() + at.below() > 0 && (best == null || quality(at) > quality(best))
                            ? at
                            : best;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private int run(List<String> keys, int row, int line, int direction) {
        int length = 0;
        for (int a = row, b = line;
                a >= 0
                        && a < keys.size()
                        && b >= 0
                        && b < result.size()
                        && keys.get(a).equals(result.keys().get(b));
                a += direction, b += direction) {
            length++;
        }
        return length;
    }

    /** A deletion between repeated lines can be said to start at several places. */
    private List<LineDiff.Change> slides(LineDiff.Change found) {
        List<LineDiff.Change> places = new ArrayList<>(List.of(found));
        List<String> keys = original.keys();
        for (int step : found.newFrom() == found.newTo() ? List.of(-1, 1) : List.<Integer>of()) {
            for (int by = step; found.newFrom() + by >= 0 && found.newTo() + by <= result.size(); by += step) {
                int first = found.oldFrom() + by - Math.max(step, 0);
                int last = first + found.oldTo() - found.oldFrom();
                if (first < 0 || last >= keys.size() || !keys.get(first).equals(keys.get(last))) {
                    break;
                }
                places.add(new LineDiff.Change(
                        found.oldFrom() + by, found.oldTo() + by, found.newFrom() + by, found.newTo() + by));
            }
        }
        return places;
    }
}
