package dev.tenon.tools.internal.edit.plan;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.base.text.Truncation;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import dev.tenon.tools.internal.workspace.FileChange;
import java.util.List;
import java.util.Optional;

/** Tells a model where its change landed. It wrote the new lines itself, so it is shown only what it cannot know. */
final class ChangeText {
    private static final int MAX_DIFF_LENGTH = 4000;
    private static final int MAX_PLACES = 12;
    private static final int MAX_REMOVED_LINES = 12;
    private static final int MAX_LINE_LENGTH = 120;

    /** The definitions of a larger file take too long to find. */
    private static final int MAX_OUTLINED_SIZE = 1 << 20;

    private ChangeText() {}

    /** Returns a diff that the model has not written, as far as it is short. */
    static String ofDiff(String diff) {
        return diff.length() <= MAX_DIFF_LENGTH
                ? diff
                : diff.substring(0, diff.lastIndexOf('\n', MAX_DIFF_LENGTH) + 1)
                        + "[The diff goes on; read the file to see the rest.]";
    }

    /**
     * Returns a line for each changed place, with its lines as they are now.
     *
     * @param edit if the merge decided which lines go, the edit; the removed lines that it does not have are then listed
     */
    static String ofPlaces(FileChange change, Optional<String> edit, boolean withPath) {
        Lines before = Lines.of(change.before().textOrEmpty());
        Lines after = Lines.of(change.after().textOrEmpty());
        String path = change.location().path();
        List<Outline.Definition> outline =
                after.text().length() > MAX_OUTLINED_SIZE ? List.of() : Outline.of(after, Language.of(path));
        List<LineDiff.Change> places = LineDiff.between(before, after);
        StringBuilder text = new StringBuilder();
        int listed = 0;
        for (LineDiff.Change place : places.subList(0, Math.min(places.size(), MAX_PLACES))) {
            text.append(withPath ? path : "").append(describe(place, outline)).append('\n');
            for (String line : edit.isEmpty() ? List.<String>of() : before.subList(place.oldFrom(), place.oldTo())) {
                if (!edit.orElseThrow().contains(line.strip()) && listed++ < MAX_REMOVED_LINES) {
                    text.append('-')
                            .append(Truncation.withEllipsis(line.strip(), MAX_LINE_LENGTH))
                            .append('\n');
                }
            }
        }
        return text
                + (places.size() > MAX_PLACES ? "[" + (places.size() - MAX_PLACES) + " more places]\n" : "")
                + (listed > MAX_REMOVED_LINES ? "[" + (listed - MAX_REMOVED_LINES) + " more removed lines]\n" : "");
    }

    private static String describe(LineDiff.Change place, List<Outline.Definition> outline) {
        int first = place.newFrom();
        String lines = place.newTo() == first
                ? ": below " + first
                : ":" + (first + 1) + (place.newTo() > first + 1 ? "-" + place.newTo() : "");
        List<Outline.Definition> started = outline.stream()
                .filter(each -> each.head() >= first && each.head() < place.newTo())
                .toList();
        Optional<Outline.Definition> around = outline.stream()
                .filter(each -> each.head() < first && first < each.to())
                .reduce((outer, inner) -> inner);
        return lines
                + (started.isEmpty()
                        ? around.map(each -> " in " + each.name()).orElse("")
                        : " " + started.get(0).name());
    }
}
