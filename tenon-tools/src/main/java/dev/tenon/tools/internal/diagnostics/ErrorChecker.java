package dev.tenon.tools.internal.diagnostics;

import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.util.List;

/** Finds errors in a file whose text is on disk. */
interface ErrorChecker {
    /** Returns what to call it when it fails. */
    String name();

    List<ToolData.FileError> inspect(Workspace.Location file, String text) throws IOException, InterruptedException;
}
