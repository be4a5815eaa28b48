package dev.tenon.tools.internal.workspace;

import dev.tenon.apply.diff.UnifiedDiff;

/** A change to one file, planned or made. */
public record FileChange(Workspace.Location location, FileState before, FileState after) {

    public FileChange {
        before = before.at(location.path());
        after = after.at(location.path());
    }

    public boolean changesMode() {
        return before.kind() == FileState.Kind.FILE
                && after.kind() == FileState.Kind.FILE
                && !before.permissions().equals(after.permissions());
    }

    /** Returns the diff, and a line that starts with {@code #} on what a diff cannot show; nothing if all is the same. */
    public String describe() {
        String lines = before.sameAs(after) ? "" : diff().text();
        return (changesMode()
                        ? "# " + location.path() + ": mode " + before.permissions() + " became " + after.permissions()
                                + "\n"
                        : "")
                + (lines.isEmpty() && !before.sameAs(after)
                        ? "# " + location.path()
                                + (!before.exists() ? " was created" : after.exists() ? " was changed" : " was deleted")
                                + "\n"
                        : lines);
    }

    public UnifiedDiff diff() {
        return UnifiedDiff.of(location.path(), before.textOrEmpty(), after.textOrEmpty());
    }
}
