package dev.tenon.apply.internal.verify;

import static java.util.stream.Collectors.toSet;

import dev.tenon.apply.internal.diff.LineDiff.Change;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Markers;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.source.internal.Indent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds lines that a model's answer lacks although neither the edit nor its instruction removes them. */
final class Losses {
    /** A snippet without a marker at its start or end may be meant to drop this many lines there. */
    private static final int SMALL_LOSS = 10;

    /** An instruction uses these for the kind of thing that is to go, so they do not say which one. */
    private static final Set<String> KINDS = Set.of(
            "a",
            "the",
            "in",
            "from",
            "and",
            "it",
            "function",
            "class",
            "import",
            "const",
            "type",
            "interface",
            "private",
            "public",
            "static");

    private final KeyedLines original;
    private final KeyedLines answer;
    private final EditLines edit;
    private final Instruction instruction;

    /** The edit's old lines that it does not repeat in its new text. Each accounts for one lost line. */
    private final List<String> removals;

    Losses(KeyedLines original, KeyedLines answer, EditLines edit, Instruction instruction) {
        this.original = original;
        this.answer = answer;
        this.edit = edit;
        this.instruction = instruction;
        removals = new ArrayList<>(KeyedLines.of(edit.olds()).lines());
        if (edit.isPatch()) {
            edit.news().stream().filter(line -> original.has(Listing.key(line))).forEach(this::takeRemoval);
        }
    }

    /** Returns the first line that a change drops without cause. To be called once for each change. */
    Optional<String> unasked(Change change) {
        List<String> lost = new ArrayList<>();
        for (int at = change.oldFrom(); at < change.oldTo(); at++) {
            String key = original.keys().get(at);
            String line = original.lines().get(at);
            if (answer.count(key) < original.count(key) && !takeRemoval(line) && !takeMisquotedRemoval(line)) {
                lost.add(line);
            }
        }
        boolean asked = lost.isEmpty()
                || (edit.isPatch() ? isElided(change) : isLeftOut(change, lost))
                || isRewritten(change, lost)
                || isNamed(lost);
        return asked ? Optional.empty() : Optional.of(lost.get(0));
    }

    private boolean takeRemoval(String line) {
        String key = Listing.key(line);
        return removals.stream()
                .filter(old -> Listing.key(old).equals(key))
                .findFirst()
                .map(removals::remove)
                .orElse(false);
    }

    /** An old line that is not in the file stands for one that has at least half of its words. */
    private boolean takeMisquotedRemoval(String line) {
        List<String> words = KeyedLines.words(line);
        return removals.stream()
                .filter(old -> !original.has(Listing.key(old)))
                .filter(old -> 2
                                * words.stream()
                                        .filter(KeyedLines.words(old)::contains)
                                        .count()
                        >= words.size())
                .findFirst()
                .map(removals::remove)
                .orElse(false);
    }

    /** A patch may shorten the text that it removes to its two ends and a marker. */
    private boolean isElided(Change change) {
        KeyedLines olds = KeyedLines.of(edit.olds());
        return edit.olds().stream().anyMatch(line -> Markers.judge(line) != Markers.Verdict.NO)
                && edit.passages().stream().allMatch(passage -> passage.below().isEmpty())
                && olds.has(original.keys().get(change.oldFrom()))
                && olds.has(original.keys().get(change.oldTo() - 1));
    }

    private boolean isLeftOut(Change change, List<String> lost) {
        return edit.passages().stream().anyMatch(passage -> {
            List<String> keys = KeyedLines.of(passage.lines()).keys();
            return slides(change).stream().anyMatch(place -> showsBothSides(passage, keys, place))
                    || replacesBlock(passage, keys, change, lost);
        });
    }

    /** A deletion between repeated lines can be said to start at several places. */
    private List<Change> slides(Change change) {
        List<Change> places = new ArrayList<>(List.of(change));
        List<String> keys = original.keys();
        for (int step : change.newFrom() == change.newTo() ? List.of(-1, 1) : List.<Integer>of()) {
            for (int by = step; change.newFrom() + by >= 0 && change.newTo() + by <= answer.size(); by += step) {
                int first = change.oldFrom() + by - Math.max(step, 0);
                int last = first + change.oldTo() - change.oldFrom();
                if (first < 0 || last >= keys.size() || !keys.get(first).equals(keys.get(last))) {
                    break;
                }
                places.add(new Change(
                        change.oldFrom() + by, change.oldTo() + by, change.newFrom() + by, change.newTo() + by));
            }
        }
        return places;
    }

    /** The lines on both sides with no marker between them; at an end of the file, the one side and no marker. */
    private boolean showsBothSides(EditLines.Passage passage, List<String> keys, Change change) {
        boolean first = change.newFrom() == 0;
        boolean last = change.newTo() == answer.size();
        List<String> seam = answer.keys().subList(change.newFrom() - (first ? 0 : 1), change.newTo() + (last ? 0 : 1));
        if (!first && !last) {
            return seam.stream().anyMatch(KeyedLines::hasWord)
                    ? Collections.indexOfSubList(keys, seam) >= 0
                    : IntStream.range(change.newTo() + 1 - keys.size(), change.newFrom())
                            .anyMatch(start -> standsAt(keys, start));
        }
        // An answer that was cut off looks the same, so only a little may go.
        return change.oldTo() - change.oldFrom() <= SMALL_LOSS + 2 * (change.newTo() - change.newFrom())
                && seam.size() <= keys.size()
                && (!first || (passage.above().isEmpty() && standsAt(keys, 0)))
                && (!last || (passage.below().isEmpty() && standsAt(keys, answer.size() - keys.size())));
    }

    /** A passage that opens a block and gives it a new body removes the old one, unless its marker is in that body. */
    private boolean replacesBlock(EditLines.Passage passage, List<String> keys, Change change, List<String> lost) {
        return IntStream.range(change.newTo() - keys.size(), change.newFrom())
                .filter(start -> standsAt(keys, start))
                .anyMatch(start -> {
                    int outer = answer.lines().subList(start, change.newFrom()).stream()
                            .mapToInt(Indent::width)
                            .min()
                            .orElseThrow();
                    int markerDepth = Indent.width(passage.below())
                            - Indent.width(passage.lines().get(0));
                    return keys.size() > 1
                            && Indent.width(answer.lines().get(start)) + markerDepth <= outer
                            && lost.stream().filter(KeyedLines::hasWord).allMatch(line -> Indent.width(line) > outer)
                            && (change.oldTo() == original.size()
                                    || Indent.width(original.lines().get(change.oldTo())) <= outer);
                });
    }

    private boolean standsAt(List<String> keys, int start) {
        return start >= 0
                && start + keys.size() <= answer.size()
                && answer.keys().subList(start, start + keys.size()).equals(keys);
    }

    /** New lines take the place of old ones that they join, and each of one more that it is like. */
    private boolean isRewritten(Change change, List<String> lost) {
        List<String> added = answer.lines().subList(change.newFrom(), change.newTo());
        Set<String> words =
                added.stream().flatMap(line -> KeyedLines.words(line).stream()).collect(toSet());
        List<List<String>> replaced = lost.stream()
                .map(KeyedLines::words)
                .filter(line -> !words.containsAll(line))
                .toList();
        boolean asksForChange = !instruction.text().isBlank() && !instruction.onlyAdds();
        return !added.isEmpty()
                && replaced.size() <= added.size()
                && (asksForChange || replaced.stream().noneMatch(line -> Collections.disjoint(line, words)));
    }

    /** The instruction asks for a removal, and names each statement that is lost; bodies and comments go with them. */
    private boolean isNamed(List<String> lost) {
        int outer = lost.stream().mapToInt(Indent::width).min().orElseThrow();
        List<String> heads = lost.stream()
                .filter(line -> Indent.width(line) == outer
                        && Character.isJavaIdentifierStart(line.strip().charAt(0))
                        && !line.strip().equals("end"))
                .toList();
        return instruction.asksForRemoval()
                && (heads.isEmpty() ? lost : heads)
                        .stream()
                                .allMatch(line -> KeyedLines.words(line).stream()
                                        .anyMatch(word -> !KINDS.contains(word)
                                                && (instruction.names(word) || instruction.asksToDelete(word))));
    }
}
