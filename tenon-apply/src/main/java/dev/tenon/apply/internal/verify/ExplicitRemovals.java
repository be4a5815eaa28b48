package dev.tenon.apply.internal.verify;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.apply.internal.snippet.ElisionMarkers;
import dev.tenon.apply.internal.text.IndexedFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The lines that an edit names for removal, with a minus sign or as the old text of a patch. Each counts once. */
final class ExplicitRemovals {
    private final KeyedLines original;
    private final EditLines edit;
    private final Map<String, Integer> left = new HashMap<>();
    private final List<List<String>> misquoted = new ArrayList<>();

    ExplicitRemovals(KeyedLines original, EditLines edit) {
        this.original = original;
        this.edit = edit;
        for (String line : edit.olds()) {
            left.merge(IndexedFile.key(line), 1, Integer::sum);
            if (!original.has(IndexedFile.key(line))) {
                misquoted.add(KeyedLines.words(line));
            }
        }
    }

    /** Tells whether a line is named. A line that the file lacks names one that has at least half of its words. */
    boolean take(String line) {
        if (left.merge(IndexedFile.key(line), -1, Integer::sum) >= 0) {
            return true;
        }
        List<String> words = KeyedLines.words(line);
        return misquoted.stream()
                .filter(old -> 2 * words.stream().filter(old::contains).count() >= words.size())
                .findFirst()
                .map(misquoted::remove)
                .orElse(false);
    }

    /** A patch may shorten the text that it removes to its two ends and a marker. */
    boolean elides(LineDiff.Change change) {
        KeyedLines olds = KeyedLines.of(edit.olds());
        return edit.isPatch()
                && edit.olds().stream().anyMatch(line -> ElisionMarkers.judge(line) != ElisionMarkers.Verdict.NO)
                && edit.passages().stream().allMatch(passage -> passage.below().isEmpty())
                && olds.has(original.keys().get(change.oldFrom()))
                && olds.has(original.keys().get(change.oldTo() - 1));
    }
}
