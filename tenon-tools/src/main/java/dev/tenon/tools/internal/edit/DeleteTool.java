package dev.tenon.tools.internal.edit;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import dev.tenon.tools.internal.edit.plan.FileEditor;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/** Deletes one file. Of a symbolic link, it deletes the link. */
public final class DeleteTool implements EditingTool<DeleteTool.Arguments> {
    private final Workspace workspace;
    private final FileEditor editor;

    /** The arguments of {@code delete}. */
    public record Arguments(String path) {}

    public DeleteTool(Workspace workspace, FileEditor editor) {
        this.workspace = workspace;
        this.editor = editor;
    }

    @Override
    public String name() {
        return "delete";
    }

    @Override
    public Kind kind() {
        return Kind.DELETE;
    }

    @Override
    public List<String> aliases() {
        return List.of("Edit");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return FileEditor.effectsOn(workspace.locateEntry(arguments.path()));
    }

    @Override
    public EditPlan plan(Arguments arguments) throws ToolException, IOException {
        Workspace.Location location = workspace.locateEntry(arguments.path());
        return editor.plan(name(), changes -> {
            if (!changes.state(location).exists()) {
                throw workspace.notFound(location);
            }
            changes.put(location, FileState.ABSENT);
        });
    }
}
