package dev.tenon.apply.internal.verify;

import dev.tenon.apply.internal.diff.LineDiff;
import dev.tenon.apply.internal.snippet.InlineMarkers;
import dev.tenon.apply.internal.snippet.Markers;
import dev.tenon.apply.internal.text.Draft;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.internal.Lines;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks that a file merged by a model holds the original and the edit: no talk, no fence, and nothing cut off. */
public final class Faithfulness {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]+");

    /** A model may tidy up this many lines next to a change without the edit showing both their ends. */
    private static final int SMALL_LOSS = 10;

    private final List<String> original;
    private final List<String> update;
    private final Set<String> shown = new HashSet<>();

    public Faithfulness(List<String> original, List<String> update) {
        this.original = keys(original);
        this.update = update.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("```"))
                .toList();
        for (String line : this.update) {
            shown.add(Listing.key(line));
            shown.add(Listing.key(line.replaceFirst("^[-+]", "")));
        }
    }

    /** Returns what is wrong with the model's answer, if anything. */
    public Optional<Refusal> check(Draft answer) {
        List<String> lines =
                Lines.of(answer.text()).stream().filter(line -> !line.isBlank()).toList();
        List<String> merged = keys(lines);
        Set<String> known = new HashSet<>(original);
        Optional<String> invented = lines.stream()
                .filter(line -> !known.contains(Listing.key(line))
                        && !shown.contains(Listing.key(line))
                        && !fillsInlineMarker(line))
                .findFirst();
        if (invented.isPresent()) {
            return unsound("It has a line that is in neither the file nor the edit: " + Refusal.quote(invented.get()));
        }
        for (LineDiff.Change change : LineDiff.between(original, merged)) {
            if (!isExplained(change, merged)) {
                return unsound(
                        "it lacks " + (change.oldTo() - change.oldFrom()) + " lines that the edit does not remove");
            }
        }
        Set<String> result = new HashSet<>(merged);
        return update.stream()
                .filter(line -> !isAboutTheEdit(line)
                        && !result.contains(Listing.key(line))
                        && !result.contains(Listing.key(line.substring(1))))
                .findFirst()
                .flatMap(line -> unsound("It lacks the edit's line " + Refusal.quote(line)));
    }

    private boolean isExplained(LineDiff.Change change, List<String> merged) {
        int removed = change.oldTo() - change.oldFrom();
        int added = change.newTo() - change.newFrom();
        if (shown.containsAll(original.subList(change.oldFrom(), change.oldTo()))
                && update.stream().anyMatch(line -> line.matches("-.*|<{5,}.*"))) {
            return true;
        }
        boolean above = change.newFrom() > 0 && shown.contains(merged.get(change.newFrom() - 1));
        boolean below = change.newTo() < merged.size() && shown.contains(merged.get(change.newTo()));
        if (change.oldTo() == original.size() && removed > added) {
            // This is what an answer that was cut off looks like.
            boolean endsAsTheEdit = !merged.isEmpty()
                    && !update.isEmpty()
                    && Listing.key(update.get(update.size() - 1)).equals(merged.get(merged.size() - 1));
            return endsAsTheEdit && removed <= SMALL_LOSS + 2 * added;
        }
        return removed == 0 || (above && below) || (added > 0 && removed <= SMALL_LOSS + 2 * added);
    }

    private boolean fillsInlineMarker(String line) {
        return update.stream()
                .filter(InlineMarkers::hasSureOne)
                .anyMatch(row -> firstWord(row).equals(firstWord(line)));
    }

    private static String firstWord(String line) {
        Matcher word = WORD.matcher(line);
        return word.find() ? word.group() : line;
    }

    /** Markers and the syntax of patches do not belong in the file. In a SEARCH block, neither does the old text. */
    private boolean isAboutTheEdit(String line) {
        return Markers.judge(line) != Markers.Verdict.NO
                || InlineMarkers.hasSureOne(line)
                || line.matches("(?:-|@@|\\+\\+\\+|\\*\\*\\*|diff |index |\\\\ ).*")
                || update.stream().anyMatch(row -> row.startsWith("======="));
    }

    private static List<String> keys(List<String> lines) {
        return lines.stream().filter(line -> !line.isBlank()).map(Listing::key).toList();
    }

    private static Optional<Refusal> unsound(String why) {
        return Optional.of(new Refusal(Refusal.Kind.UNSOUND, why + "."));
    }
}
