package dev.tenon.apply.internal.patch;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Applies hunks one after another, so that a later one can change what an earlier one wrote. */
final class Patcher {
    /** The most lines that all hunks together are sought in. */
    private static final long MAX_WORK = 50_000_000;

    private final IndexedFile file;
    private final WorkingCopy copy;
    private final List<String> lines;
    private final Locator locator;
    private final Set<String> notes = new LinkedHashSet<>();

    /** The line after the last hunk. */
    private int cursor;

    /** Whether the last hunk changed nothing, and only said where the next one goes. */
    private boolean pointed;

    Patcher(IndexedFile file) {
        this.file = file;
        copy = new WorkingCopy(file);
        lines = copy.lines();
        locator = new Locator(lines, file.language());
    }

    Outcome apply(FilePatch patch) {
        List<PatchHunk> hunks = patch.hunks();
        if ((long) hunks.size() * lines.size() > MAX_WORK) {
            return new Refusal(
                    Refusal.Kind.TOO_LARGE, "The patch has too many hunks for a file of this size. Send it in parts.");
        }
        PatchHunk.End end = PatchHunk.End.UNSAID;
        for (int at = 0; at < hunks.size(); at++) {
            PatchHunk hunk = hunks.get(at);
            if (!hunk.changes() && hunk.format() == Format.ENVELOPE) {
                point(hunk);
                continue;
            }
            String name = hunks.size() == 1 ? "the hunk" : "hunk " + (at + 1);
            Optional<Refusal> refusal = hunk.before().stream().allMatch(String::isBlank)
                    ? applyUnanchored(hunk, name, at == hunks.size() - 1)
                    : applyAnchored(hunk, name);
            if (refusal.isPresent()) {
                return refusal.get();
            }
            pointed = false;
            end = cursor == lines.size() ? hunk.end() : end;
        }
        MergedText draft = copy.draft(patch.crlf());
        if (end == PatchHunk.End.GAINS_LINE_END || end == PatchHunk.End.LOSES_LINE_END) {
            draft.lastLineEnd(end == PatchHunk.End.GAINS_LINE_END);
        }
        notes.forEach(draft::note);
        patch.notes().forEach(draft::note);
        return draft;
    }

    private void point(PatchHunk hunk) {
        List<int[]> places = choose(locator.find(hunk.before()).places(), hunk);
        pointed = places.size() == 1;
        cursor = pointed ? Locator.last(places.get(0)) + 1 : cursor;
    }

    private Optional<Refusal> applyAnchored(PatchHunk hunk, String name) {
        Locator.Found found = locator.find(hunk.before());
        List<int[]> places = found.places();
        if (places.isEmpty() && isThere(hunk)) {
            return refusal(
                    Refusal.Kind.UNCHANGED,
                    "The new lines of " + name + " are already in the file, and its old lines are not. Leave it out.");
        }
        Optional<PatchHunk> widened = places.isEmpty() && hunk.format() == Format.SEARCH_REPLACE
                ? WholeWordSearch.widen(hunk, lines)
                : Optional.empty();
        if (widened.isPresent()) {
            notes.add("The old text of " + name + " is a part of a line, and the rest of that line was kept.");
            return applyAnchored(widened.get(), name);
        }
        places = choose(places.isEmpty() ? locator.align(hunk).stream().toList() : places, hunk);
        if (places.isEmpty()) {
            return Optional.of(
                    NearestText.refusal("The old lines of " + name + " are not in the file.", hunk.before(), file));
        }
        if (places.size() > 1) {
            return refusal(
                    Refusal.Kind.AMBIGUOUS,
                    "The old lines of " + name + " are at " + linesOf(places)
                            + ". Add unchanged lines that stand next to only one of them.");
        }
        if (isMisplaced(hunk, places.get(0))) {
            return refusal(
                    Refusal.Kind.NOT_FOUND,
                    "The old lines of " + name + " are at " + linesOf(places) + ", and not under "
                            + Refusal.quote(pointed ? lines.get(cursor - 1) : String.join(" ", hunk.scopes()))
                            + " as the patch says. Read the file, then correct the old lines or that heading.");
        }
        if (isInsertedAlready(hunk, places.get(0))) {
            return refusal(
                    Refusal.Kind.UNCHANGED, "The new lines of " + name + " are already in the file. Leave it out.");
        }
        if (!found.exact()) {
            notes.add("The old lines of " + name + " differ from the file, so the match was tolerant.");
        }
        cursor = copy.splice(hunk, places.get(0));
        return Optional.empty();
    }

    private List<int[]> choose(List<int[]> places, PatchHunk hunk) {
        if (places.size() < 2) {
            return places;
        }
        List<int[]> untouched = places.stream()
                .filter(place -> Arrays.stream(place).allMatch(line -> line < 0 || copy.origin(line) >= 0))
                .toList();
        List<int[]> left = locator.narrow(untouched.isEmpty() ? places : untouched, hunk, copy.find(hunk.line()));
        // An envelope has no line numbers; instead its hunks are in the order of the file.
        List<int[]> later = left.stream()
                .filter(place -> hunk.format() == Format.ENVELOPE && Locator.first(place) >= cursor)
                .toList();
        return later.isEmpty() ? left : pointed ? later.subList(0, 1) : later;
    }

    private boolean isMisplaced(PatchHunk hunk, int[] place) {
        IntSummaryStatistics old = Arrays.stream(place)
                .filter(line -> line >= 0)
                .map(copy::origin)
                .filter(line -> line >= 0)
                .summaryStatistics();
        return (pointed && hunk.scopes().isEmpty() && Locator.last(place) < cursor - 1)
                || (old.getCount() > 0
                        && !namesNewLine(hunk)
                        && Scope.excludes(hunk, file, old.getMin(), old.getMax()));
    }

    private boolean namesNewLine(PatchHunk hunk) {
        int scope = Scope.lineOf(hunk.scopes(), lines);
        return scope >= 0 && copy.origin(scope) < 0;
    }

    /** The old lines of a hunk that only adds to one side of them are still found after it has been applied. */
    private boolean isInsertedAlready(PatchHunk hunk, int[] place) {
        List<String> after = hunk.after();
        int start = Locator.first(place) - Collections.indexOfSubList(after, hunk.before());
        return hunk.lines().stream().noneMatch(line -> line.sign() == PatchHunk.Sign.REMOVED)
                && after.stream()
                        .anyMatch(text ->
                                PatchHunk.hasWords(text) && !hunk.before().contains(text))
                && start >= 0
                && start + after.size() <= lines.size()
                && lines.subList(start, start + after.size()).equals(after);
    }

    private boolean isThere(PatchHunk hunk) {
        return hunk.after().stream().anyMatch(PatchHunk::hasWords)
                && locator.find(hunk.after()).places().size() == 1;
    }

    /** A hunk with no old lines, or only blank ones, can only go by what the patch says of its place. */
    private Optional<Refusal> applyUnanchored(PatchHunk hunk, String name, boolean last) {
        int blanks = hunk.before().size();
        int expected = copy.find(hunk.line());
        if (blanks > 0
                && expected >= 0
                && expected + blanks <= lines.size()
                && lines.subList(expected, expected + blanks).stream().allMatch(String::isBlank)) {
            cursor = copy.splice(
                    hunk, IntStream.range(expected, expected + blanks).toArray());
            return Optional.empty();
        }
        boolean removes = hunk.lines().stream().anyMatch(line -> line.sign() == PatchHunk.Sign.REMOVED);
        int at = file.size() > 0 && (removes || (blanks > 0 && expected >= 0)) ? -1 : placeOfNewLines(hunk, last);
        if (at < 0) {
            return refusal(
                    Refusal.Kind.AMBIGUOUS,
                    "Nothing tells where " + name + " goes, since it has no old lines"
                            + (blanks > 0 ? " but blank ones" : "") + ". Add the unchanged line above or below it.");
        }
        cursor = copy.insert(at, hunk.after());
        return Optional.empty();
    }

    private int placeOfNewLines(PatchHunk hunk, boolean last) {
        if (hunk.atEnd() || file.size() == 0 || hunk.line() == file.lines().size()) {
            return lines.size();
        }
        int expected = copy.find(hunk.line());
        if (expected >= 0) {
            return expected;
        }
        if (!hunk.scopes().isEmpty()) {
            String scope = hunk.scopes().get(hunk.scopes().size() - 1);
            int[] named = IntStream.range(0, lines.size())
                    .filter(line -> lines.get(line).strip().equals(scope))
                    .toArray();
            return named.length == 1 ? named[0] + 1 : -1;
        }
        if (!pointed && last && hunk.format() == Format.ENVELOPE) {
            notes.add("The last hunk has no old lines, so it was added at the end of the file.");
            return lines.size();
        }
        return pointed ? cursor : -1;
    }

    private String linesOf(List<int[]> places) {
        return Refusal.lines(places.stream()
                .map(place -> Math.max(0, copy.origin(Locator.first(place))))
                .toList());
    }

    private static Optional<Refusal> refusal(Refusal.Kind kind, String message) {
        return Optional.of(new Refusal(kind, message));
    }
}
