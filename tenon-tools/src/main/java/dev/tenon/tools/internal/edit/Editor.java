package dev.tenon.tools.internal.edit;

import static java.util.Objects.requireNonNull;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.Results;
import dev.tenon.tools.internal.check.Diagnostics;
import dev.tenon.tools.internal.check.Finding;
import dev.tenon.tools.internal.journal.Scribe;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.Sightings;
import dev.tenon.tools.internal.workspace.Unsaved;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** What all editing tools share: work out a batch, check that its author knew the lines, write it, and report. */
public final class Editor {

    private final Scribe scribe;
    private final Sightings sightings;
    private final Unsaved unsaved;
    private final Diagnostics diagnostics;
    private final boolean dryRun;
    private final AtomicReference<String> turn;

    /**
     * What an editing tool returns.
     *
     * @param diff all changes as a unified diff
     * @param notes how the edit was read, where that is not obvious
     * @param errors those that the change introduced
     */
    public record Changed(
            String diff, List<String> paths, int added, int removed, List<String> notes, List<Finding> errors)
            implements Results.Fallible {
        @Override
        public boolean wentWrong() {
            return !errors.isEmpty();
        }
    }

    interface Steps {
        void fill(Batch batch) throws ToolException, IOException;
    }

    public Editor(Scribe scribe, Sightings sightings, Diagnostics diagnostics, Unsaved unsaved, boolean dryRun) {
        this(scribe, sightings, diagnostics, unsaved, dryRun, new AtomicReference<>(""));
    }

    private Editor(
            Scribe scribe,
            Sightings sightings,
            Diagnostics diagnostics,
            Unsaved unsaved,
            boolean dryRun,
            AtomicReference<String> turn) {
        this.turn = turn;
        this.unsaved = unsaved;
        this.diagnostics = diagnostics;
        this.scribe = scribe;
        this.sightings = sightings;
        this.dryRun = dryRun;
    }

    public void beginTurn(String id) {
        turn.set(id);
    }

    /** Returns an editor for the same turns that does not demand that lines were seen, nor counts them as seen. */
    public Editor unchecked(boolean dry) {
        return new Editor(scribe, new Sightings(false), diagnostics, unsaved, dry, turn);
    }

    /** Returns the effects of editing a file. Diffs and refusals show its lines, so it is also read. */
    static List<Effect> effectsOn(Workspace.Location location) {
        return List.of(new Effect.Write(location.path()), new Effect.Read(location.path()));
    }

    ToolResult change(String tool, Steps steps) throws ToolException, IOException, InterruptedException {
        Batch batch = new Batch(sightings, unsaved);
        List<Finding> oldErrors = new ArrayList<>();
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
            oldErrors.addAll(dryRun ? List.of() : diagnostics.before(changes));
            return new Scribe.Order(changes);
        };
        List<FileChange> changes = dryRun ? plan.make().changes() : write(tool, plan, batch);
        changes.forEach(sightings::wrote);
        if (dryRun) {
            batch.note("This was a dry run, so nothing was written.");
        }
        return ChangeReport.of(changes, batch.notes(), check(changes, oldErrors));
    }

    private List<FileChange> write(String tool, Scribe.Plan plan, Batch batch)
            throws ToolException, IOException, InterruptedException {
        if (unsaved.buffers().isEmpty()) {
            return scribe.write(tool, requireNonNull(turn.get()), plan);
        }
        // The user's unsaved work gets an entry of its own, so that undoing the edit does not take it along.
        Scribe.Order order = plan.make();
        List<FileChange> saving = batch.saves();
        if (!saving.isEmpty()) {
            scribe.write("save", "", () -> new Scribe.Order(saving));
        }
        List<FileChange> changes = scribe.write(tool, requireNonNull(turn.get()), () -> order);
        changes.forEach(unsaved::tell);
        return changes;
    }

    /** The changes have been made by now, so an interrupt ends only the check. */
    private Diagnostics.Report check(List<FileChange> changes, List<Finding> oldErrors) {
        try {
            return diagnostics.introduced(changes, dryRun ? Optional.empty() : Optional.of(oldErrors));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Diagnostics.Report(List.of(), List.of("The check for errors was interrupted."));
        }
    }
}
