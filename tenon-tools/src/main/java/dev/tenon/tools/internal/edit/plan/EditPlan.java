package dev.tenon.tools.internal.edit.plan;

import static java.util.stream.Collectors.joining;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import dev.tenon.tools.internal.workspace.FileChange;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The changes that one call would make, or why it would make none. A question shows the plan, a dry run prints it and
 * {@link #commit} writes it. It is worked out again only if one of its files has changed in between.
 */
public final class EditPlan {
    private final FileEditor editor;
    private final String tool;
    private final Steps steps;
    private ChangeSet batch;
    private Optional<ToolException> refusal = Optional.empty();
    private Optional<List<String>> approvedLines = Optional.empty();

    /** Fills a batch. It may run again, so it must be quick and ask no model. */
    public interface Steps {
        void fill(ChangeSet batch) throws ToolException, IOException;
    }

    EditPlan(FileEditor editor, String tool, Steps steps) throws IOException {
        this.editor = editor;
        this.tool = tool;
        this.steps = steps;
        batch = filledBatch();
    }

    /** Returns why the edit cannot land on the files as they were when it was last worked out. */
    public Optional<ToolException> refusal() {
        return refusal;
    }

    /** Returns all the changes as a unified diff. */
    public String diff() {
        return batch.changes().stream().map(change -> change.diff().text()).collect(joining());
    }

    /** Notes that the user has agreed to the diff. From now on, the plan lands only with those very lines. */
    public void approve() {
        approvedLines = Optional.of(changedLines());
    }

    /** Works the plan out again if one of its files has changed. */
    public EditPlan refreshed() throws ToolException, IOException {
        if (!batch.isCurrent()) {
            batch = filledBatch();
        }
        return this;
    }

    /** Returns the changes, or throws why they cannot be made. */
    public List<FileChange> changes() throws ToolException {
        if (refusal.isPresent()) {
            throw refusal.get();
        }
        if (approvedLines.filter(lines -> !lines.equals(changedLines())).isPresent()) {
            throw changedSinceChecked();
        }
        return batch.changes();
    }

    /** Returns what {@link #commit} would, but for the findings of linters and language servers. */
    public ToolResult preview() throws ToolException {
        return editor.preview(this);
    }

    public ToolResult commit() throws ToolException, IOException, InterruptedException {
        return editor.commit(tool, this);
    }

    /** Returns the error for a call that is no longer the one that the user was asked about. */
    public static ToolException changedSinceChecked() {
        return new ToolException(
                ErrorCode.DENIED,
                "What this call would do has changed since it was checked, as by an earlier call. Call it again.");
    }

    ChangeSet batch() {
        return batch;
    }

    private ChangeSet filledBatch() throws IOException {
        ChangeSet filled = editor.newBatch();
        try {
            steps.fill(filled);
            refusal = filled.changes().isEmpty()
                    ? Optional.of(new ToolException(
                            ErrorCode.UNCHANGED, "Nothing was changed: the file already has this content."))
                    : Optional.empty();
        } catch (ToolException e) {
            refusal = Optional.of(e);
        }
        for (FileChange change : filled.changes()) {
            if (WorkspaceWriter.breaksHardLink(change)) {
                filled.note(change.location().path() + " had other hard links, which keep its content."
                        + " A move or an undo makes a separate file, not linked to them.");
            }
        }
        return filled;
    }

    /** An earlier edit may move these lines without changing them. */
    private List<String> changedLines() {
        return diff().lines()
                .filter(line -> line.startsWith("+") || line.startsWith("-"))
                .toList();
    }
}
