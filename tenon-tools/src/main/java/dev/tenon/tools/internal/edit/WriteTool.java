package dev.tenon.tools.internal.edit;

import dev.tenon.apply.internal.Engine;
import dev.tenon.apply.internal.text.Draft;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/** Creates a file, or replaces all of its text. */
public final class WriteTool implements Tool<WriteTool.Arguments> {
    private final Workspace workspace;
    private final Editor editor;

    /** The arguments of {@code write}. */
    public record Arguments(String path, String content) {}

    public WriteTool(Workspace workspace, Editor editor) {
        this.workspace = workspace;
        this.editor = editor;
    }

    @Override
    public String name() {
        return "write";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return Editor.effectsOn(workspace.locateFile(arguments.path()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        Workspace.Location location = workspace.locateFile(arguments.path());
        return editor.change(name(), batch -> batch.transform(location, text -> overwrite(text, arguments.content())));
    }

    private static Outcome overwrite(String text, String content) {
        Outcome outcome = Engine.overwrite(text, content);
        return outcome instanceof Draft draft && draft.text().equals(text) && !content.equals(text)
                ? new Refusal(
                        Refusal.Kind.UNCHANGED,
                        "Nothing was changed: the content differs only in its line ends, and write keeps the file's."
                                + " To convert them, use edit with oldText \"\\r\\n\", newText \"\\n\" (or the reverse) and replaceAll.")
                : outcome;
    }
}
