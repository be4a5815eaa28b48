package dev.tenon.apply.internal.verify;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.apply.internal.snippet.ElisionMarkers;
import dev.tenon.apply.internal.snippet.InlineMarkers;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds a marker that stands where code used to be, in text that is written as it is and not merged. */
public final class ElisionCheck {

    private ElisionCheck() {}

    /** Returns a refusal if a draft replaces lines by a marker. */
    public static Optional<Refusal> find(Lines old, MergedText draft) {
        Lines text = Lines.of(draft.text());
        if (draft.writtenLines().noneMatch(line -> line < text.size() && isMarker(text.get(line)))) {
            return Optional.empty();
        }
        Set<String> known = old.stream().map(String::strip).collect(Collectors.toSet());
        List<String> filled = withoutBlanks(text);
        for (LineDiff.Change change : LineDiff.between(withoutBlanks(old), filled)) {
            List<String> added = filled.subList(change.newFrom(), change.newTo());
            int removed = change.oldTo() - change.oldFrom();
            for (String line : added) {
                boolean sure =
                        ElisionMarkers.judge(line) == ElisionMarkers.Verdict.YES || InlineMarkers.hasSureOne(line);
                if (isMarker(line) && !known.contains(line) && (sure ? removed > 0 : removed > added.size())) {
                    return Optional.of(
                            new Refusal(
                                    Refusal.Kind.UNSOUND,
                                    "The comment " + Refusal.quote(line) + " would replace " + removed
                                            + " existing lines, since this text is written as it is. Use apply, which merges such edits, or write the code out."));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isMarker(String line) {
        return ElisionMarkers.judge(line) != ElisionMarkers.Verdict.NO || InlineMarkers.hasSureOne(line);
    }

    private static List<String> withoutBlanks(Lines lines) {
        return lines.stream().filter(line -> !line.isBlank()).map(String::strip).toList();
    }
}
