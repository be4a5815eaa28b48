package dev.tenon.apply;

/**
 * An edit to one file.
 *
 * @param path the file's name, which only tells its language
 * @param update a lazy snippet, SEARCH/REPLACE blocks, a unified diff, a {@code *** Begin Patch} patch or the whole new
 *     file, with or without a code fence
 * @param instruction a sentence on what the edit does, or empty; it only settles what the update leaves open
 */
public record Edit(String path, String update, String instruction) {
    /** An edit that comes without an instruction. */
    public Edit(String path, String update) {
        this(path, update, "");
    }
}
