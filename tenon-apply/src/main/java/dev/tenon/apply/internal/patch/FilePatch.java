package dev.tenon.apply.internal.patch;

import java.util.ArrayList;
import java.util.List;

/** What a patch does to one of its files. */
public final class FilePatch {
    /** Whether the file is there before and after. */
    public enum Action {
        UPDATE,
        ADD,
        DELETE
    }

    private final String path;
    private final List<PatchHunk> hunks = new ArrayList<>();
    private final Action action;
    private String newPath;

    FilePatch(String path, Action action) {
        this.path = path;
        this.action = action;
        newPath = path;
    }

    /** Returns the path that the patch gives; empty if it gives none. */
    public String path() {
        return path;
    }

    /** Returns the path of the file afterwards, which differs if it moves. */
    public String newPath() {
        return newPath;
    }

    public Action action() {
        return action;
    }

    /** Returns this, or if it names no file, the same for the given one. */
    public FilePatch orAt(String fallback) {
        if (!path.isEmpty()) {
            return this;
        }
        FilePatch named = new FilePatch(fallback, action);
        named.hunks.addAll(hunks);
        return named;
    }

    List<PatchHunk> hunks() {
        return hunks;
    }

    void moveTo(String target) {
        newPath = target;
    }
}
