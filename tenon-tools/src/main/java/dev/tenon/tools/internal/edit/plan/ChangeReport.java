package dev.tenon.tools.internal.edit.plan;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.diff.UnifiedDiff;
import dev.tenon.apply.edits.TextEdits;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.diagnostics.Diagnostics;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.result.ToolData;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words changes that have been made, for the model and for programs. */
public final class ChangeReport {
    /** The model wrote the edit, so it needs only enough of the diff to see that it landed in the right place. */
    private static final int MAX_DIFF_SHOWN_LENGTH = 4000;

    private static final int MAX_NAMED = 10;

    private ChangeReport() {}

    static ToolResult of(List<FileChange> changes, List<String> notes, Diagnostics.Report checked) {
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
        String edits = IntStream.range(0, changes.size())
                .filter(at -> changes.get(at).before().exists()
                        && changes.get(at).after().exists())
                .mapToObj(at -> changes.size() == 1
                        ? diffs.get(at).text().replaceFirst(".*\n.*\n", "")
                        : diffs.get(at).text())
                .collect(joining());
        String shown = edits.length() <= MAX_DIFF_SHOWN_LENGTH
                ? edits
                : edits.substring(0, edits.lastIndexOf('\n', MAX_DIFF_SHOWN_LENGTH) + 1)
                        + "[The diff goes on; read the file to see the rest.]";
        return new ToolResult.Success(
                summary
                        + (changed.wentWrong()
                                ? " New error: " + checked.errors().get(0)
                                : ""),
                (summary + "\n" + shown).stripTrailing() + checked.text("This edit introduced errors:"),
                changed,
                false);
    }

    public static ToolResult of(List<FileChange> changes, List<String> notes) {
        return of(changes, notes, new Diagnostics.Report(List.of(), List.of()));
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
