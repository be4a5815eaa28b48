package dev.tenon.apply.internal.patch;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a patch does to one of its files.
 *
 * @param path the path that the patch gives; empty if it gives none
 * @param newPath the path afterwards, which differs if the file is moved or copied
 * @param oldName what a diff calls the old version, which may be a backup's name; else the path
 * @param crlf whether the added lines end in CRLF although the patch's own lines do not
 * @param notes what the author should know of how this part was read
 */
public record FilePatch(
        String path,
        String newPath,
        String oldName,
        Action action,
        List<PatchHunk> hunks,
        boolean crlf,
        List<String> notes) {
    /** Whether the file is there before and after. */
    public enum Action {
        UPDATE,
        ADD,
        COPY,
        DELETE
    }

    /** Returns this, or if it names no file, the same for the given one. */
    public FilePatch orAt(String fallback) {
        return path.isEmpty()
                ? new FilePatch(fallback, newPath.isEmpty() ? fallback : newPath, fallback, action, hunks, crlf, notes)
                : this;
    }

    /** Tells whether the patch can mean a file: it gives no path, or one of the two paths ends in the other. */
    public boolean fits(String file) {
        return path.isEmpty() || overlap(path, file) || overlap(oldName, file);
    }

    /** Returns the patch with each line's text put through a function. */
    FilePatch map(UnaryOperator<String> text) {
        return new FilePatch(
                path,
                newPath,
                oldName,
                action,
                hunks.stream().map(hunk -> hunk.map(text)).toList(),
                crlf,
                notes);
    }

    public boolean moves() {
        return action == Action.UPDATE && !path.equals(newPath);
    }

    public boolean changesLines() {
        return hunks.stream().anyMatch(PatchHunk::changes);
    }

    /** Tells whether the file need not exist: it is added, or its first block searches for nothing. */
    public boolean canCreate() {
        return action == Action.ADD
                || (!hunks.isEmpty()
                        && hunks.get(0).format() == Format.SEARCH_REPLACE
                        && hunks.get(0).before().stream().allMatch(String::isBlank));
    }

    private static boolean overlap(String one, String other) {
        return rooted(one).endsWith(rooted(other)) || rooted(other).endsWith(rooted(one));
    }

    private static String rooted(String path) {
        return "/" + path.replace('\\', '/').replaceFirst("^\\.?/", "");
    }
}
