package dev.tenon.tools.internal.edit.plan;

import static java.util.Objects.requireNonNull;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.diagnostics.Diagnostics;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.internal.workspace.UnsavedText;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** What all editing tools share: make a plan, check that its author knew the lines, write it, and report. */
public final class FileEditor {

    private final WorkspaceWriter writer;
    private final ReadTracker readTracker;
    private final UnsavedText unsaved;
    private final Diagnostics diagnostics;

    private final AtomicReference<String> turn;

    public FileEditor(WorkspaceWriter writer, ReadTracker readTracker, Diagnostics diagnostics, UnsavedText unsaved) {
        this(writer, readTracker, diagnostics, unsaved, new AtomicReference<>(""));
    }

    private FileEditor(
            WorkspaceWriter writer,
            ReadTracker readTracker,
            Diagnostics diagnostics,
            UnsavedText unsaved,
            AtomicReference<String> turn) {
        this.turn = turn;
        this.unsaved = unsaved;
        this.diagnostics = diagnostics;
        this.writer = writer;
        this.readTracker = readTracker;
    }

    public String turn() {
        return requireNonNull(turn.get());
    }

    public void beginTurn(String id) {
        turn.set(id);
    }

    /** Returns an editor for the same turns that does not demand that lines were seen, nor counts them as seen. */
    public FileEditor unchecked() {
        return checkedBy(new ReadTracker(false));
    }

    /** Returns an editor for the same turns, for another reader. */
    public FileEditor checkedBy(ReadTracker tracker) {
        return new FileEditor(writer, tracker, diagnostics, unsaved, turn);
    }

    /** Returns the effects of editing a file. Diffs and refusals show its lines, so it is also read. */
    public static List<Effect> effectsOn(Workspace.Location location) {
        return List.of(new Effect.Write(location.path()), new Effect.Read(location.path()));
    }

    /** Works out the changes of a tool's call. */
    public EditPlan plan(String tool, EditPlan.Steps steps) throws IOException {
        return new EditPlan(this, tool, steps);
    }

    ChangeSet newBatch() {
        return new ChangeSet(readTracker, unsaved);
    }

    ToolResult preview(EditPlan plan) throws ToolException {
        List<FileChange> changes = plan.changes();
        List<String> notes = new ArrayList<>(plan.batch().notes());
        notes.add("This was a dry run, so nothing was written.");
        return ChangeReport.of(changes, notes, plan.batch()::detailOf, check(changes, Optional.empty()));
    }

    ToolResult commit(String tool, EditPlan plan) throws ToolException, IOException, InterruptedException {
        List<ToolData.FileError> oldErrors = new ArrayList<>();
        List<FileChange> written = write(tool, plan, () -> {
            // Another writer may have had the lock first. With an editor, a file saved since then is refused as it is
            // written.
            List<FileChange> changes = (unsaved.buffers().isEmpty() ? plan.refreshed() : plan).changes();
            for (FileChange change : changes) {
                readTracker.check(change, plan.batch().insertsByName(change));
            }
            oldErrors.addAll(diagnostics.before(changes));
            return new WorkspaceWriter.WriteRequest(changes);
        });
        written.forEach(readTracker::wrote);
        return ChangeReport.of(
                written, plan.batch().notes(), plan.batch()::detailOf, check(written, Optional.of(oldErrors)));
    }

    private List<FileChange> write(String tool, EditPlan plan, WorkspaceWriter.Plan checked)
            throws ToolException, IOException, InterruptedException {
        if (unsaved.buffers().isEmpty()) {
            return writer.write(tool, requireNonNull(turn.get()), checked);
        }
        // The user's unsaved work gets an entry of its own, so that undoing the edit does not take it along.
        WorkspaceWriter.WriteRequest order = checked.make();
        List<FileChange> saving = plan.batch().saves();
        if (!saving.isEmpty()) {
            writer.write("save", "", () -> new WorkspaceWriter.WriteRequest(saving));
        }
        List<FileChange> changes = writer.write(tool, requireNonNull(turn.get()), () -> order);
        changes.forEach(unsaved::tell);
        return changes;
    }

    /** The changes have been made by now, so an interrupt ends only the check. */
    private Diagnostics.Report check(List<FileChange> changes, Optional<List<ToolData.FileError>> oldErrors) {
        try {
            return diagnostics.introduced(changes, oldErrors);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Diagnostics.Report(List.of(), List.of("The check for errors was interrupted."));
        }
    }
}
