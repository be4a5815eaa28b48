package dev.tenon.tools.internal.edit;

import dev.tenon.apply.edits.TextEdits;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import dev.tenon.tools.internal.edit.plan.FileEditor;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Replaces one text by another. */
public final class EditTool implements EditingTool<EditTool.Arguments> {
    private final Workspace workspace;
    private final FileEditor editor;

    /** The arguments of {@code edit}. */
    public record Arguments(
            String path,
            String oldText,
            String newText,
            @Nullable Boolean replaceAll) {}

    public EditTool(Workspace workspace, FileEditor editor) {
        this.workspace = workspace;
        this.editor = editor;
    }

    @Override
    public String name() {
        return "edit";
    }

    @Override
    public List<String> aliases() {
        return List.of("Edit", "str_replace", "replace", "search_replace");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return FileEditor.effectsOn(workspace.locate(arguments.path()));
    }

    @Override
    public EditPlan plan(Arguments arguments) throws ToolException, IOException {
        boolean all = Objects.equals(arguments.replaceAll(), true);
        return editor.plan(name(), changes -> {
            Workspace.Location location = workspace.existing(arguments.path());
            changes.transform(
                    location,
                    text -> TextEdits.replace(location.path(), text, arguments.oldText(), arguments.newText(), all));
        });
    }
}
