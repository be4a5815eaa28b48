package dev.tenon.search.internal.query;

import dev.tenon.search.internal.index.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file that a query names, as in a stack trace.
 *
 * @param line counted from 0; -1 if the query gives none
 */
public record PathMention(int file, int line) {
    /** A name that more files have tells nothing. */
    private static final int MAX_FILES_PER_PATH = 3;

    /** A path, maybe behind the class and method of a JVM's frame, and maybe with a line in any usual notation. */
    private static final Pattern PATH = Pattern.compile(
            "(?<![\\w$.@/\\\\-])(?:([\\w$./<>]{1,300}+)\\((?=\\w++\\.\\w++:\\d))?([\\w$.@/\\\\-]{3,400}+)(?:(?::(?:line )?|\", line |\\(|#L| on line | line )(\\d{1,7}+))?");

    /** Returns the files of an index that a text names, and of a stack trace the innermost frame first. */
    static List<PathMention> in(String text, Snapshot index) {
        List<PathMention> found = new ArrayList<>();
        for (Matcher match = PATH.matcher(text); match.find(); ) {
            String path = match.group(2).replace('\\', '/');
            path = path.endsWith(".") ? path.substring(0, path.length() - 1) : path;
            if (path.lastIndexOf('.') > path.lastIndexOf('/')) {
                int line = match.group(3) == null ? -1 : Integer.parseInt(match.group(3)) - 1;
                filesAt(folderOfPackage(match.group(1)) + path, index)
                        .forEach(file -> found.add(new PathMention(file, line)));
            }
        }
        if (text.contains("most recent call last")) {
            Collections.reverse(found);
        }
        return found.stream().distinct().toList();
    }

    private static String folderOfPackage(@Nullable String method) {
        List<String> parts = method == null
                ? List.of()
                : List.of(method.substring(method.lastIndexOf('/') + 1).split("\\.", -1));
        return parts.size() < 3 ? "" : String.join("/", parts.subList(0, parts.size() - 2)) + "/";
    }

    /** The path may be from another machine, so the files that share the most of its end are taken. */
    private static List<Integer> filesAt(String path, Snapshot index) {
        List<String> wanted = Stream.of(path.split("/", -1))
                .filter(name -> !name.isEmpty() && !name.equals(".") && !name.equals(".."))
                .toList();
        List<Integer> best = new ArrayList<>();
        int most = 1;
        for (int file : wanted.isEmpty() ? List.<Integer>of() : index.filesNamed(wanted.get(wanted.size() - 1))) {
            List<String> own = List.of(index.files().get(file).path().split("/", -1));
            int shorter = Math.min(own.size(), wanted.size());
            int shared = 1;
            while (shared < shorter
                    && own.get(own.size() - 1 - shared).equals(wanted.get(wanted.size() - 1 - shared))) {
                shared++;
            }
            // Libraries have files of the same name in other folders.
            if (shared >= most && (shared == shorter || shared > 1)) {
                if (shared > most) {
                    best.clear();
                }
                most = shared;
                best.add(file);
            }
        }
        return best.size() > MAX_FILES_PER_PATH ? List.of() : best;
    }
}
