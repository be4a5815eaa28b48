package dev.tenon.tools.internal.undo;

import static java.util.stream.Collectors.joining;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.journal.JournalEntry;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What has to be written to take some entries back. */
record Reversal(List<JournalEntry> entries, List<FileChange> changes) {
    private static final int MAX_LISTED = 50;

    /** Takes the entries newest first. Throws if one of their files has been changed since. */
    static Reversal of(List<JournalEntry> entries, WorkspaceWriter writer) throws ToolException, IOException {
        Map<String, FileChange> reversal = new LinkedHashMap<>();
        for (JournalEntry entry : entries) {
            List<FileChange> recorded = writer.changesOf(entry);
            for (int at = recorded.size() - 1; at >= 0; at--) {
                FileChange made = recorded.get(at);
                String path = made.location().path();
                if (entry.tool().equals(JournalEntry.COMMAND)
                        && !path.equals(entry.files().get(at).path())) {
                    throw new ToolException(
                            ErrorCode.CONFLICT,
                            "Nothing was undone: " + entry.files().get(at).path()
                                    + " now leads through a symbolic link. Remove the link, then undo again.");
                }
                FileChange later = reversal.get(path);
                FileState found = later == null ? stateAfter(reversal.values(), made.location()) : later.after();
                if (!found.sameAs(made.after()) && !found.sameAs(made.before())) {
                    throw new ToolException(
                            ErrorCode.CONFLICT,
                            "Nothing was undone: " + path + " has been changed since " + entry.tool() + " changed it ("
                                    + entry.id()
                                    + "), and undoing would lose that. Edit the file by hand, or name another change from the history.");
                }
                reversal.put(
                        path,
                        new FileChange(made.location(), later == null ? found : later.before(), restored(made, found)));
            }
        }
        // Files go before others come, since one may need the name of another's folder.
        return new Reversal(
                entries,
                reversal.values().stream()
                        .sorted(Comparator.<FileChange, Boolean>comparing(
                                        change -> change.after().exists())
                                .thenComparing(change -> change.location().path()))
                        .toList());
    }

    /** Returns a line for each file, on what becomes of it. */
    String listing() {
        List<String> lines = changes.stream()
                .filter(change -> change.changesMode() || !change.before().sameAs(change.after()))
                .map(change ->
                        (!change.after().exists() ? "delete  " : change.before().exists() ? "revert  " : "restore ")
                                + change.location().path() + "\n")
                .toList();
        return lines.stream().limit(MAX_LISTED).collect(joining())
                + (lines.size() > MAX_LISTED ? "and " + (lines.size() - MAX_LISTED) + " more\n" : "");
    }

    /** Returns a sentence on what stays as a command left it; none if nothing does. */
    List<String> leftOut() {
        List<String> paths = entries.stream()
                .flatMap(entry -> entry.leftOut().stream())
                .distinct()
                .toList();
        return paths.isEmpty()
                ? List.of()
                : List.of("Not recorded, so left as it is: "
                        + paths.stream().limit(10).collect(joining(", ")) + (paths.size() > 10 ? " and more." : "."));
    }

    /** A mode that the user has set since stays. */
    private static FileState restored(FileChange made, FileState found) {
        boolean keepsMode = found.kind() == FileState.Kind.FILE
                && made.before().kind() == FileState.Kind.FILE
                && !(made.changesMode()
                        && found.permissions().equals(made.after().permissions()));
        return keepsMode ? made.before().withPermissions(found.permissions()) : made.before();
    }

    /** Returns what is at a place. A folder that the planned changes leave without a file counts as nothing. */
    private static FileState stateAfter(Collection<FileChange> planned, Workspace.Location location)
            throws ToolException, IOException {
        if (!Files.isDirectory(location.file(), LinkOption.NOFOLLOW_LINKS)) {
            return FileState.read(location);
        }
        List<Path> removed = planned.stream()
                .filter(change -> !change.after().exists())
                .map(change -> change.location().file())
                .toList();
        try (Stream<Path> tree = Files.walk(location.file())) {
            if (tree.allMatch(path -> removed.contains(path) || Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))) {
                return FileState.ABSENT;
            }
        }
        throw new ToolException(
                ErrorCode.CONFLICT,
                "Nothing was undone: " + location.path()
                        + " is now a folder with other files in it. Move them away, then undo again.");
    }
}
