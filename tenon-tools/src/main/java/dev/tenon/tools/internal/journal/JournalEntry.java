package dev.tenon.tools.internal.journal;

import java.time.Instant;
import java.util.List;

/**
 * What the journal knows of one change, without the contents of its files.
 *
 * @param id sorts by time
 * @param turn the same for all changes that an agent made for one request; empty for a change by itself
 * @param undoes the ids of the entries that this one takes back
 * @param newFolders the folders that it created, outermost first
 */
public record JournalEntry(
        String id,
        Instant time,
        String tool,
        String turn,
        List<String> undoes,
        List<File> files,
        List<String> newFolders) {
    /** A file of the change, with its numbers of added and removed lines. */
    public record File(String path, int added, int removed) {}
}
