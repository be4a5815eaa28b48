package dev.tenon.app.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the unified diffs that Tenon itself writes. */
public final class DiffHunks {
    private static final Pattern RANGE =
            Pattern.compile("@@ -(\\d{1,9})(?:,(\\d{1,9}))? \\+(\\d{1,9})(?:,(\\d{1,9}))? @@.*");

    /**
     * Some neighbouring changes of one file.
     *
     * @param before the number of its first line in the old file, and {@code after} in the new
     * @param lines each with its sign
     */
    public record Hunk(String path, boolean created, int before, int after, List<String> lines) {
        /** Returns its text in the old file for the sign {@code -}, and in the new for {@code +}. */
        public String side(char sign) {
            return lines.stream()
                    .filter(line -> line.charAt(0) == sign || line.charAt(0) == ' ')
                    .map(line -> line.substring(1) + "\n")
                    .collect(joining());
        }
    }

    private DiffHunks() {}

    /** A hunk's end is told by its counts, since a changed line can look like a header. */
    public static List<Hunk> of(String diff) {
        List<Hunk> hunks = new ArrayList<>();
        String old = "";
        String path = "";
        for (Iterator<String> lines = List.of(diff.split("\r?\n")).iterator(); lines.hasNext(); ) {
            String line = lines.next();
            Matcher range = RANGE.matcher(line);
            if (line.startsWith("--- ")) {
                old = line;
            } else if (line.startsWith("+++ ")) {
                path = (line.equals("+++ /dev/null") ? old : line).replaceFirst("^... (?:[ab]/)?", "");
            } else if (range.matches()) {
                int left = Integer.parseInt(Objects.requireNonNullElse(range.group(2), "1"))
                        + Integer.parseInt(Objects.requireNonNullElse(range.group(4), "1"));
                hunks.add(new Hunk(
                        path,
                        old.equals("--- /dev/null"),
                        Integer.parseInt(range.group(1)),
                        Integer.parseInt(range.group(3)),
                        body(lines, left)));
            }
        }
        return hunks;
    }

    private static List<String> body(Iterator<String> lines, int onBothSides) {
        List<String> body = new ArrayList<>();
        for (int left = onBothSides; left > 0 && lines.hasNext(); ) {
            String line = lines.next();
            if (!line.startsWith("\\")) {
                body.add(line.isEmpty() ? " " : line);
                left -= line.startsWith("+") || line.startsWith("-") ? 1 : 2;
            }
        }
        return body;
    }
}
