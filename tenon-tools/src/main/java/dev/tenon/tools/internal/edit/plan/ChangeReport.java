package dev.tenon.tools.internal.edit.plan;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.diff.UnifiedDiff;
import dev.tenon.apply.edits.TextEdits;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.diagnostics.Diagnostics;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.result.ToolData;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words changes that have been made, for the model and for programs. */
public final class ChangeReport {

    private static final int MAX_NAMED = 10;

    /** How much of a file's change the model is shown. {@code edit} is what it wrote for the file, if that counts. */
    public record Detail(Kind kind, String edit) {
        /** For a change that the call spells out. */
        public static final Detail PLACES = new Detail(Kind.PLACES, "");

        /** For a change that another model or an undo made. */
        public static final Detail DIFF = new Detail(Kind.DIFF, "");

        /** From the least to the most. */
        public enum Kind {
            PLACES,
            REMOVED_LINES,
            DIFF
        }

        /** For a merge, which decides what an edit replaces. */
        public static Detail merged(String edit) {
            return new Detail(Kind.REMOVED_LINES, edit);
        }
    }

    private ChangeReport() {}

    static ToolResult.Success of(
            List<FileChange> changes,
            List<String> notes,
            Function<FileChange, Detail> detail,
            Diagnostics.Report checked) {
        List<UnifiedDiff> diffs = changes.stream().map(FileChange::diff).toList();
        ToolData.FileChanges changed = new ToolData.FileChanges(
                diffs.stream().map(UnifiedDiff::text).collect(joining()),
                changes.stream().map(change -> change.location().path()).toList(),
                diffs.stream().mapToInt(UnifiedDiff::added).sum(),
                diffs.stream().mapToInt(UnifiedDiff::removed).sum(),
                IntStream.range(0, changes.size())
                        .filter(at -> diffs.get(at).removed() > 0)
                        .mapToObj(changes::get)
                        .flatMap(change -> TextEdits.removedDefinitions(
                                change.location().path(),
                                change.before().textOrEmpty(),
                                change.after().textOrEmpty())
                                .stream())
                        .toList(),
                Stream.concat(notes.stream(), checked.unchecked().stream()).toList(),
                checked.errors());
        if (changes.isEmpty()) {
            String summary = "Changed no file. " + String.join(" ", notes);
            return new ToolResult.Success(summary, summary, changed, false);
        }
        FileChange first = changes.get(0);
        String what = changes.size() > 1
                ? "Changed " + changes.size() + " files"
                : (!first.before().exists() ? "Created " : first.after().exists() ? "Changed " : "Deleted ")
                        + first.location().path();
        boolean onlyCreates =
                changes.stream().noneMatch(change -> change.before().exists());
        String summary = (onlyCreates ? "" : removals(changed.removed(), changed.removedDefinitions()) + " ")
                + what + " (+" + changed.added() + " -" + changed.removed() + ")."
                + (changed.diff().isEmpty()
                                && !first.before()
                                        .textOrEmpty()
                                        .equals(first.after().textOrEmpty())
                        ? " Only line ends differ."
                        : "")
                + notes.stream().map(note -> " " + note).collect(joining());
        String shown = IntStream.range(0, changes.size())
                .filter(at -> changes.get(at).before().exists()
                        && changes.get(at).after().exists())
                .mapToObj(at -> switch (detail.apply(changes.get(at)).kind()) {
                    case PLACES -> ChangeText.ofPlaces(changes.get(at), Optional.empty(), changes.size() > 1);
                    case REMOVED_LINES ->
                        ChangeText.ofPlaces(
                                changes.get(at),
                                Optional.of(detail.apply(changes.get(at)).edit()),
                                changes.size() > 1);
                    case DIFF ->
                        changes.size() == 1
                                ? diffs.get(at).text().replaceFirst(".*\n.*\n", "")
                                : diffs.get(at).text();
                })
                .collect(joining());
        return new ToolResult.Success(
                summary
                        + (changed.wentWrong()
                                ? " New error: " + checked.errors().get(0)
                                : ""),
                (summary + "\n" + ChangeText.ofDiff(shown)).stripTrailing()
                        + checked.text("This edit introduced errors:"),
                changed,
                false);
    }

    public static ToolResult.Success of(List<FileChange> changes, List<String> notes) {
        return of(changes, notes, change -> Detail.DIFF, new Diagnostics.Report(List.of(), List.of()));
    }

    /** Returns the sentence with which a result begins. A line that has changed counts, as it does in a diff. */
    private static String removals(int lines, List<String> definitions) {
        String names = definitions.stream()
                .limit(MAX_NAMED)
                .map(name -> "`" + name + "`")
                .collect(joining(", "));
        return "Removed " + (lines == 0 ? "no lines" : lines == 1 ? "1 line" : lines + " lines")
                + (definitions.isEmpty() ? "" : ", including " + names)
                + (definitions.size() > MAX_NAMED
                        ? " and " + (definitions.size() - MAX_NAMED) + " more definitions."
                        : ".");
    }
}
