package dev.tenon.tools.internal.check;

import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/** Finds errors in a file whose text is on disk. */
interface Inspector {
    /** Returns what to call it when it fails. */
    String name();

    List<Finding> inspect(Workspace.Location file, String text) throws IOException, InterruptedException;
}
