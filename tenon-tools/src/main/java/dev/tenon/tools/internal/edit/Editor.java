package dev.tenon.tools.internal.edit;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.diff.UnifiedDiff;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.journal.Scribe;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.Sightings;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** What all editing tools share: work out a batch, check that its author knew the lines, write it, and report. */
public final class Editor {
    /** The model wrote the edit, so it needs only enough of the diff to see that it landed in the right place. */
    private static final int LONGEST_DIFF_SHOWN = 4000;

    private final Scribe scribe;
    private final Sightings sightings;
    private final boolean dryRun;
    private volatile String turn = "";

    /**
     * What an editing tool returns.
     *
     * @param diff all changes as a unified diff
     * @param notes how the edit was read, where that is not obvious
     */
    public record Changed(String diff, List<String> paths, int added, int removed, List<String> notes) {}

    interface Steps {
        void fill(Batch batch) throws ToolException, IOException;
    }

    public Editor(Scribe scribe, Sightings sightings, boolean dryRun) {
        this.scribe = scribe;
        this.sightings = sightings;
        this.dryRun = dryRun;
    }

    public void beginTurn(String id) {
        turn = id;
    }

    /** Returns the effects of editing a file. Diffs and refusals show its lines, so it is also read. */
    static List<Effect> effectsOn(Workspace.Location location) {
        return List.of(new Effect.Write(location.path()), new Effect.Read(location.path()));
    }

    ToolResult change(String tool, Steps steps) throws ToolException, IOException, InterruptedException {
        Batch batch = new Batch(sightings);
        Scribe.Plan plan = () -> {
            steps.fill(batch);
            List<FileChange> changes = batch.changes();
            if (changes.isEmpty()) {
                throw new ToolException(ErrorCode.UNCHANGED, "Nothing was changed: the file already has this content.");
            }
            for (FileChange change : changes) {
                sightings.check(change);
                if (Scribe.partsHardLink(change)) {
                    batch.note(change.location().path() + " had other hard links, which keep its content."
                            + " A move or an undo makes a separate file, not linked to them.");
                }
            }
            return new Scribe.Order(changes);
        };
        List<FileChange> changes = dryRun ? plan.make().changes() : scribe.write(tool, turn, plan);
        changes.forEach(sightings::wrote);
        if (dryRun) {
            batch.note("This was a dry run, so nothing was written.");
        }
        return report(changes, batch.notes());
    }

    /** Describes changes that have been made. */
    static ToolResult report(List<FileChange> changes, List<String> notes) {
        List<UnifiedDiff> diffs = changes.stream().map(FileChange::diff).toList();
        Changed changed = new Changed(
                diffs.stream().map(UnifiedDiff::text).collect(joining()),
                changes.stream().map(change -> change.location().path()).toList(),
                diffs.stream().mapToInt(UnifiedDiff::added).sum(),
                diffs.stream().mapToInt(UnifiedDiff::removed).sum(),
                notes);
        FileChange first = changes.get(0);
        String what = changes.size() > 1
                ? "Changed " + changes.size() + " files"
                : (!first.before().exists() ? "Created " : first.after().exists() ? "Changed " : "Deleted ")
                        + first.location().path();
        String summary = what + " (+" + changed.added() + " -" + changed.removed() + ")."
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
        return new ToolResult.Success(summary, (summary + "\n" + shown).stripTrailing(), changed, false);
    }
}
