package dev.tenon.tools.internal.diagnostics;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/** Lists the errors in a file. */
public final class DiagnosticsTool implements Tool<DiagnosticsTool.Arguments> {
    private static final String DOUBT =
            "\n[Tenon's parser does not know all syntax, so check before you fix what you did not write.]";

    private final Workspace workspace;
    private final Diagnostics diagnostics;

    /** The arguments of {@code diagnostics}. */
    public record Arguments(String path) {}

    public DiagnosticsTool(Workspace workspace, Diagnostics diagnostics) {
        this.workspace = workspace;
        this.diagnostics = diagnostics;
    }

    @Override
    public String name() {
        return "diagnostics";
    }

    @Override
    public boolean isReadOnly() {
        return true;
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return List.of(new Effect.Read(workspace.locate(arguments.path()).path()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        Workspace.Location file = workspace.existing(arguments.path());
        Diagnostics.Report report = diagnostics.of(file, FileState.read(file).textOrEmpty());
        boolean doubtful =
                report.errors().stream().anyMatch(found -> found.message().equals("a syntax error"));
        int count = report.errors().size();
        String summary = "Found " + count + (count == 1 ? " error" : " errors") + " in " + file.path() + ".";
        return new ToolResult.Success(
                summary,
                ((count == 0 ? summary : "") + report.text(summary) + (doubtful ? DOUBT : "")).strip(),
                report,
                false);
    }
}
