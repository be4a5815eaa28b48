package dev.tenon.apply.internal.patch;

import dev.tenon.apply.internal.text.Draft;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Applies hunks one after another, so that a later one can change what an earlier one wrote. */
final class Patcher {
    /** The most lines that all hunks together are sought in. */
    private static final long MOST_WORK = 50_000_000;

    private final Listing file;
    private final List<String> lines;

    /** For each line, which line of the file it is; -1 for a new one. */
    private final List<Integer> origins = new ArrayList<>();

    private final Locator locator;
    private final Set<String> notes = new LinkedHashSet<>();

    Patcher(Listing file) {
        this.file = file;
        lines = new ArrayList<>(file.lines());
        IntStream.range(0, lines.size()).forEach(origins::add);
        locator = new Locator(lines, file.language());
    }

    Outcome apply(List<PatchHunk> hunks) {
        if ((long) hunks.size() * lines.size() > MOST_WORK) {
            return new Refusal(
                    Refusal.Kind.TOO_LARGE, "The patch has too many hunks for a file of this size. Send it in parts.");
        }
        for (int at = 0; at < hunks.size(); at++) {
            Optional<Refusal> refusal = apply(hunks.get(at), hunks.size() == 1 ? "the hunk" : "hunk " + (at + 1));
            if (refusal.isPresent()) {
                return refusal.get();
            }
        }
        Draft draft = new Draft(file.lines());
        for (int at = 0; at < lines.size(); at++) {
            int origin = origins.get(at);
            if (origin < 0) {
                draft.write(lines.get(at));
            } else {
                draft.keep(origin, origin + 1);
            }
        }
        notes.forEach(draft::note);
        return draft;
    }

    private Optional<Refusal> apply(PatchHunk hunk, String name) {
        List<String> before = hunk.before();
        int expected = hunk.line() < 0 ? -1 : origins.indexOf(hunk.line());
        if (before.stream().allMatch(String::isBlank)) {
            return insert(hunk, name, expected);
        }
        Locator.Found found = locator.find(before);
        List<int[]> places = found.places();
        if (places.isEmpty() && isThere(hunk)) {
            return Optional.of(new Refusal(
                    Refusal.Kind.UNCHANGED,
                    "The new lines of " + name + " are already in the file, and its old lines are not. Leave it out."));
        }
        places = places.isEmpty() ? locator.align(hunk).stream().toList() : places;
        if (places.isEmpty()) {
            return Optional.of(NearestText.refusal("The old lines of " + name + " are not in the file.", before, file));
        }
        List<int[]> untouched = places.stream()
                .filter(place -> Arrays.stream(place).allMatch(line -> line < 0 || origins.get(line) >= 0))
                .toList();
        places = locator.narrow(untouched.isEmpty() ? places : untouched, hunk, expected);
        if (places.size() > 1) {
            return Optional.of(new Refusal(
                    Refusal.Kind.AMBIGUOUS,
                    "The old lines of " + name + " are at "
                            + Refusal.lines(places.stream()
                                    .map(place -> Math.max(0, origins.get(Locator.first(place))))
                                    .toList())
                            + ". Add unchanged lines that stand next to only one of them."));
        }
        if (!found.exact()) {
            notes.add("The old lines of " + name + " differ from the file, so the match was tolerant.");
        }
        splice(hunk, places.get(0));
        return Optional.empty();
    }

    private boolean isThere(PatchHunk hunk) {
        return hunk.after().stream().anyMatch(line -> line.chars().anyMatch(Character::isLetterOrDigit))
                && locator.find(hunk.after()).places().size() == 1;
    }

    /** A hunk without old lines can only go by what the patch says of its place. */
    private Optional<Refusal> insert(PatchHunk hunk, String name, int expected) {
        int[] scope = hunk.scopes().isEmpty()
                ? new int[0]
                : IntStream.range(0, lines.size())
                        .filter(line -> lines.get(line)
                                .strip()
                                .equals(hunk.scopes().get(hunk.scopes().size() - 1)))
                        .toArray();
        boolean atEnd =
                hunk.atEnd() || file.size() == 0 || hunk.line() == file.lines().size();
        int at = atEnd ? lines.size() : expected >= 0 ? expected : scope.length == 1 ? scope[0] + 1 : -1;
        if (at < 0) {
            return Optional.of(new Refusal(
                    Refusal.Kind.AMBIGUOUS,
                    "Nothing tells where " + name
                            + " goes, since it has no old lines. Add the unchanged line above or below it."));
        }
        List<String> added = hunk.lines().stream()
                .filter(line -> line.sign() == PatchHunk.Sign.ADDED)
                .map(PatchHunk.Line::text)
                .toList();
        lines.addAll(at, added);
        origins.addAll(at, Collections.nCopies(added.size(), -1));
        return Optional.empty();
    }

    private void splice(PatchHunk hunk, int[] place) {
        List<String> before = hunk.before();
        IndentMap indents = new IndentMap(file.usesTabs());
        IntStream.range(0, place.length)
                .filter(at -> place[at] >= 0)
                .forEach(at -> indents.learn(before.get(at), lines.get(place[at])));
        List<String> newLines = new ArrayList<>();
        List<Integer> newOrigins = new ArrayList<>();
        int start = Locator.first(place);
        int position = start;
        int old = 0;
        PatchHunk.Sign last = PatchHunk.Sign.CONTEXT;
        for (PatchHunk.Line line : hunk.lines()) {
            if (line.sign() == PatchHunk.Sign.ADDED) {
                newLines.add(indents.apply(line.text()));
                newOrigins.add(-1);
            } else if (place[old++] >= 0) {
                int at = place[old - 1];
                // Blank lines that the hunk does not show stay, except among removed lines.
                int from = line.sign() == PatchHunk.Sign.REMOVED && last == PatchHunk.Sign.REMOVED ? at : position;
                int to = line.sign() == PatchHunk.Sign.REMOVED ? at : at + 1;
                newLines.addAll(lines.subList(from, to));
                newOrigins.addAll(origins.subList(from, to));
                position = at + 1;
            }
            last = line.sign();
        }
        lines.subList(start, position).clear();
        lines.addAll(start, newLines);
        origins.subList(start, position).clear();
        origins.addAll(start, newOrigins);
    }
}
