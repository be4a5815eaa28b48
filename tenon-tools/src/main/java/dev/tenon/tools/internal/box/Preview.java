package dev.tenon.tools.internal.box;

import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.edit.Editor;
import java.util.List;

/** What an edit would do, worked out without doing it. */
record Preview(ToolResult result) {
    /** Returns the unified diff; nothing if the edit would fail. */
    String diff() {
        return result instanceof ToolResult.Success success && success.data() instanceof Editor.Changed changed
                ? changed.diff()
                : "";
    }

    boolean fails() {
        return result instanceof ToolResult.Failure;
    }

    /** Tells whether both add and remove the same lines; an earlier edit may have moved them. */
    boolean changesTheSameAs(Preview other) {
        return changedLines().equals(other.changedLines());
    }

    private List<String> changedLines() {
        return diff().lines()
                .filter(line -> line.startsWith("+") || line.startsWith("-"))
                .toList();
    }
}
