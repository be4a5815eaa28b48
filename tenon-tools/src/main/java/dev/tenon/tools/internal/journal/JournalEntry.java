package dev.tenon.tools.internal.journal;

import java.time.Instant;
import java.util.List;

/**
 * What the journal knows of one change, without the contents of its files.
 *
 * @param id sorts by time
 * @param turn the same for all changes that an agent made for one request; empty for a change by itself
 * @param undoes the ids of the entries that this one takes back
 * @param leftOut the files that a command changed and whose earlier content is not known
 */
public record JournalEntry(
        String id,
        Instant time,
        String tool,
        String turn,
        List<String> undoes,
        List<File> files,
        Folders folders,
        List<String> leftOut) {
    /** The tool of the entries for what commands changed. */
    public static final String COMMAND = "exec";

    /** The folders that a change created, and those that it removed, each outermost first. */
    public record Folders(List<String> created, List<String> removed) {}

    /** A file of the change, with its numbers of added and removed lines. */
    public record File(String path, int added, int removed) {}
}
