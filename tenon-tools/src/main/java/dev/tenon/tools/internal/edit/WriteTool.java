package dev.tenon.tools.internal.edit;

import dev.tenon.apply.MergeResult;
import dev.tenon.apply.edits.EditOutcome;
import dev.tenon.apply.edits.TextEdits;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import dev.tenon.tools.internal.edit.plan.FileEditor;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/** Creates a file, or replaces all of its text. */
public final class WriteTool implements EditingTool<WriteTool.Arguments> {
    private final Workspace workspace;
    private final FileEditor editor;

    /** The arguments of {@code write}. */
    public record Arguments(String path, String content) {}

    public WriteTool(Workspace workspace, FileEditor editor) {
        this.workspace = workspace;
        this.editor = editor;
    }

    @Override
    public String name() {
        return "write";
    }

    @Override
    public List<String> aliases() {
        return List.of("Write");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return FileEditor.effectsOn(workspace.locateFile(arguments.path()));
    }

    @Override
    public EditPlan plan(Arguments arguments) throws ToolException, IOException {
        Workspace.Location location = workspace.locateFile(arguments.path());
        return editor.plan(
                name(),
                changes -> changes.transform(location, text -> overwrite(location.path(), text, arguments.content())));
    }

    private static EditOutcome overwrite(String path, String text, String content) {
        EditOutcome outcome = TextEdits.overwrite(path, text, content);
        return outcome instanceof EditOutcome.Applied draft && draft.text().equals(text) && !content.equals(text)
                ? new EditOutcome.Refused(
                        MergeResult.Reason.UNCHANGED,
                        "Nothing was changed: the content differs only in its line ends, and write keeps the file's."
                                + " To convert them, use edit with oldText \"\\r\\n\", newText \"\\n\" (or the reverse) and replaceAll.")
                : outcome;
    }
}
