package dev.tenon.bench.edits;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What one commit did to one file.
 *
 * @param id the repository and commit, for finding the case again
 * @param message the first line of the commit's message
 */
public record FileChange(String id, String message, String path, String before, String after) {
    /** Returns the lines by which two texts are compared: those that are not blank, without trailing spaces. */
    public static List<String> comparable(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(String::stripTrailing)
                .toList();
    }

    /** Joins every so many changes, newest first, with the two before them to the same file. Models often change as much at once. */
    public static List<FileChange> squashed(List<FileChange> changes, int every) {
        return IntStream.iterate(0, at -> at < changes.size(), at -> at + every)
                .boxed()
                .flatMap(at -> changes.subList(at, changes.size()).stream()
                        .filter(older -> older.path.equals(changes.get(at).path))
                        .skip(2)
                        .limit(1)
                        .map(older -> changes.get(at).between(older.before, changes.get(at).after)))
                .filter(change -> !comparable(change.before).equals(comparable(change.after)))
                .toList();
    }

    FileChange between(String newBefore, String newAfter) {
        return new FileChange(id, message, path, newBefore, newAfter);
    }
}
