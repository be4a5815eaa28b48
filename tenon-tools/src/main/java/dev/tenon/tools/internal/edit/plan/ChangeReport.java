package dev.tenon.tools.internal.edit.plan;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.diff.UnifiedDiff;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.check.Diagnostics;
import dev.tenon.tools.internal.workspace.FileChange;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words changes that have been made, for the model and for programs. */
public final class ChangeReport {
    /** The model wrote the edit, so it needs only enough of the diff to see that it landed in the right place. */
    private static final int LONGEST_DIFF_SHOWN = 4000;

    private ChangeReport() {}

    static ToolResult of(List<FileChange> changes, List<String> notes, Diagnostics.Report checked) {
        List<UnifiedDiff> diffs = changes.stream().map(FileChange::diff).toList();
        Editor.Changed changed = new Editor.Changed(
                diffs.stream().map(UnifiedDiff::text).collect(joining()),
                changes.stream().map(change -> change.location().path()).toList(),
                diffs.stream().mapToInt(UnifiedDiff::added).sum(),
                diffs.stream().mapToInt(UnifiedDiff::removed).sum(),
                IntStream.range(0, changes.size())
                        .filter(at -> diffs.get(at).removed() > 0)
                        .mapToObj(changes::get)
                        .flatMap(change -> Removals.definitions(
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
        String summary = (onlyCreates ? "" : Removals.sentence(changed.removed(), changed.removedDefinitions()) + " ")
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
        String shown = edits.length() <= LONGEST_DIFF_SHOWN
                ? edits
                : edits.substring(0, edits.lastIndexOf('\n', LONGEST_DIFF_SHOWN) + 1)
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
}
