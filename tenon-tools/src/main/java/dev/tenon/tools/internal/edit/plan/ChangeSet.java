package dev.tenon.tools.internal.edit.plan;

import static java.util.Objects.requireNonNull;

import dev.tenon.apply.MergeResult;
import dev.tenon.apply.edits.EditOutcome;
import dev.tenon.search.json.Notebook;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.internal.workspace.UnsavedText;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Changes that are being worked out, to land together. Each step sees the files as the steps before it left them. */
public final class ChangeSet {
    private final ReadTracker readTracker;
    private final UnsavedText unsaved;
    private final Map<String, FileChange> changes = new LinkedHashMap<>();

    /** Each file as it was found: on the disk, and with what was unsaved. */
    private final Map<String, FileChange> found = new HashMap<>();

    private final Map<String, ChangeReport.Detail> details = new HashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> insertedByName = new HashSet<>();

    ChangeSet(ReadTracker readTracker, UnsavedText unsaved) {
        this.unsaved = unsaved;
        this.readTracker = readTracker;
    }

    public FileState state(Workspace.Location location) throws ToolException, IOException {
        FileChange known = changes.get(location.path());
        if (known != null) {
            return known.after();
        }
        FileChange save = unsaved.saving(location);
        FileState state = save.after();
        found.put(location.path(), save);
        changes.put(location.path(), new FileChange(location, state, state));
        return state;
    }

    /** Returns the text that edits go to. */
    public String text(Workspace.Location location) throws ToolException, IOException {
        Optional<Notebook> notebook = state(location).notebook();
        return notebook.isPresent() ? notebook.get().text() : source(location).text();
    }

    private SourceText source(Workspace.Location location) throws ToolException, IOException {
        return state(location)
                .source()
                .orElseThrow(() -> new ToolException(
                        ErrorCode.INVALID_ARGUMENT,
                        location.shown() + " is a binary file, and cannot be edited as text."));
    }

    public void put(Workspace.Location location, FileState state) throws ToolException, IOException {
        state(location);
        changes.put(
                location.path(),
                new FileChange(
                        location, requireNonNull(changes.get(location.path())).before(), state));
    }

    /** Gives a file the text that the engine makes of its present one, saved as the file was. */
    public void transform(Workspace.Location location, Function<String, EditOutcome> engine)
            throws ToolException, IOException {
        SourceText source = source(location);
        String text = text(location);
        EditOutcome outcome = Notebook.isNamed(location.path())
                ? NotebookEdits.apply(location.path(), source.text(), engine)
                : engine.apply(text);
        if (outcome instanceof EditOutcome.Refused refusal) {
            throw staleness(location, text, engine).orElseGet(() -> refused(location, refusal));
        }
        EditOutcome.Applied draft = (EditOutcome.Applied) outcome;
        try {
            put(location, state(location).withBytes(source.encode(draft.text())));
        } catch (SourceText.UnencodableException e) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT,
                    location.path() + ": " + e.getMessage() + ". Use an escape sequence or another character.");
        }
        notes.addAll(draft.notes());
    }

    /** Says that lines are added to a file at a place that a name gives, which takes no knowledge of the lines there. */
    public void insertsByName(Workspace.Location location) {
        insertedByName.add(location.path());
    }

    boolean insertsByName(FileChange change) {
        return insertedByName.contains(change.location().path());
    }

    public void note(String note) {
        notes.add(note);
    }

    /** Says how much of a file's change is reported; by default, only its places. */
    public void report(Workspace.Location location, ChangeReport.Detail detail) {
        details.put(location.path(), detail);
    }

    ChangeReport.Detail detailOf(FileChange change) {
        return details.getOrDefault(change.location().path(), ChangeReport.Detail.PLACES);
    }

    List<String> notes() {
        return notes;
    }

    /** Returns the files that would be different. */
    List<FileChange> changes() {
        return changes.values().stream()
                .filter(change -> !change.before().sameAs(change.after()))
                .toList();
    }

    /** Returns what must first be saved for the changes to start from the disk. */
    List<FileChange> saves() {
        return changes().stream()
                .map(change -> requireNonNull(found.get(change.location().path())))
                .filter(save -> !save.before().sameAs(save.after()))
                .toList();
    }

    /** Tells whether the files are still as they were found. Steps that failed before they found one may now get further. */
    boolean isCurrent() throws ToolException, IOException {
        for (FileChange then : found.values()) {
            FileChange now = unsaved.saving(then.location());
            if (!now.before().sameAs(then.before())
                    || !now.after().sameAs(then.after())
                    || !now.before().permissions().equals(then.before().permissions())) {
                return false;
            }
        }
        return !found.isEmpty();
    }

    /** An edit that fits the file as it was read, and does not fit now, was overtaken by someone else's change. */
    private Optional<ToolException> staleness(
            Workspace.Location location, String text, Function<String, EditOutcome> engine) {
        FileChange change = requireNonNull(changes.get(location.path()));
        return readTracker
                .outdatedText(location.path(), text)
                .filter(seen ->
                        change.before().sameAs(change.after()) && engine.apply(seen) instanceof EditOutcome.Applied)
                .flatMap(seen -> readTracker.changedSince(location.path(), text));
    }

    private static ToolException refused(Workspace.Location location, EditOutcome.Refused refusal) {
        ErrorCode code = refusal.reason() == MergeResult.Reason.INVALID
                ? ErrorCode.INVALID_ARGUMENT
                : ErrorCode.valueOf(refusal.reason().name());
        return new ToolException(code, location.path() + ": " + refusal.message());
    }
}
