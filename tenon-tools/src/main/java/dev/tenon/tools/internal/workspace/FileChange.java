package dev.tenon.tools.internal.workspace;

import dev.tenon.apply.diff.UnifiedDiff;

/** A change to one file, planned or made. */
public record FileChange(Workspace.Location location, FileState before, FileState after) {

    public UnifiedDiff diff() {
        return UnifiedDiff.of(location.path(), before.textOrEmpty(), after.textOrEmpty());
    }
}
