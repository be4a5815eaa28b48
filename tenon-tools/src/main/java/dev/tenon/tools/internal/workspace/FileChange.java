package dev.tenon.tools.internal.workspace;

import dev.tenon.apply.internal.diff.UnifiedDiff;

/** A change to one file, planned or made. */
public record FileChange(Workspace.Location location, FileState before, FileState after) {
    /** Returns the change that takes this one back. */
    public FileChange reversed() {
        return new FileChange(location, after, before);
    }

    public UnifiedDiff diff() {
        return UnifiedDiff.of(location.path(), before.textOrEmpty(), after.textOrEmpty());
    }
}
