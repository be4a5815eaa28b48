package dev.tenon.tools.internal.read;

import static java.util.stream.Collectors.joining;

import dev.tenon.base.text.Truncation;
import dev.tenon.search.files.FileEntry;
import dev.tenon.search.files.FileList;
import java.util.List;
import java.util.stream.IntStream;

/** Fits a file's text into a result. */
final class ResultText {
    private ResultText() {}

    /** Returns an offset at or just before the given one that does not part a surrogate pair. */
    static int boundary(String text, int offset) {
        int at = Math.min(offset, text.length());
        return at > 0 && at < text.length() && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
    }

    /** Returns a text, or its start and an ellipsis. */
    static String shortened(String text, int longest) {
        return text.length() <= longest ? text : Truncation.start(text, longest) + "…";
    }

    /** Returns lines with their numbers in front, given that of the first. */
    static String numbered(List<String> lines, int first) {
        return IntStream.range(0, lines.size())
                .mapToObj(at -> (first + at) + "\t" + lines.get(at))
                .collect(joining("\n"));
    }

    /** Returns "1 file" or "2 files". */
    static String count(long count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
    }

    /** Returns what an empty result should add if ignore rules hid something. */
    static String hidden(FileList walk) {
        return walk.ignored() == 0
                ? ""
                : " Ignore rules hid " + count(walk.ignored(), "file or folder", "files or folders")
                        + "; name one as path to look in it.";
    }

    /** Returns what a result should add if some files were too large to be searched. */
    static String tooLarge(List<FileEntry> files, int limit) {
        List<FileEntry> large =
                files.stream().filter(file -> file.exceeds(limit)).toList();
        return large.isEmpty()
                ? ""
                : " Not searched, being over " + (limit >> 20) + " MB: "
                        + large.get(0).path() + (large.size() > 1 ? " and " + (large.size() - 1) + " more." : ".");
    }
}
