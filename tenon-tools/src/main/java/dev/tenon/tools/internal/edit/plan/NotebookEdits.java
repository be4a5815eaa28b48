package dev.tenon.tools.internal.edit.plan;

import dev.tenon.apply.MergeResult;
import dev.tenon.apply.edits.EditOutcome;
import dev.tenon.search.json.Notebook;
import java.util.Optional;
import java.util.function.Function;

/** Carries an edit out on the cells of a notebook, so that the file stays valid. */
final class NotebookEdits {
    private NotebookEdits() {}

    /** Returns the outcome for the file's JSON. A file that is damaged already is edited as plain text, so that it can be mended. */
    static EditOutcome apply(String path, String json, Function<String, EditOutcome> engine) {
        Optional<Notebook> found = Notebook.of(path, json.isBlank() ? Notebook.EMPTY : json);
        if (found.isEmpty()) {
            return engine.apply(json);
        }
        EditOutcome outcome = engine.apply(found.get().text());
        if (outcome instanceof EditOutcome.Applied edited) {
            return Notebook.of(path, edited.text()).isPresent()
                    ? edited
                    : found.get()
                            .withText(edited.text())
                            .<EditOutcome>map(whole -> new EditOutcome.Applied(whole, edited.notes()))
                            .orElse(
                                    new EditOutcome.Refused(
                                            MergeResult.Reason.UNSOUND,
                                            "That is no notebook. Give valid JSON with cells, or text in which each cell starts with a line `# %%` or `# %% [markdown]`."));
        }
        // What is not in the cells may be in the metadata, or in a patch of the JSON.
        return ((EditOutcome.Refused) outcome).reason() == MergeResult.Reason.NOT_FOUND
                        && engine.apply(json) instanceof EditOutcome.Applied raw
                        && Notebook.of(path, raw.text()).isPresent()
                ? raw
                : outcome;
    }
}
