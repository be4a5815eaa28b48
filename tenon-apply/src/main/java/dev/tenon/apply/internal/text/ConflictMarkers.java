package dev.tenon.apply.internal.text;

import java.util.ArrayList;
import java.util.List;

/** The lines by which git marks a merge conflict. */
public final class ConflictMarkers {
    private static final String START = "<<<<<<<";
    private static final String END = ">>>>>>>";

    private ConflictMarkers() {}

    /** A conflict, from its first marker to its last one, both included. */
    public record Conflict(int first, int last) {}

    public static boolean starts(String line) {
        return isMarker(line, START);
    }

    public static boolean ends(String line) {
        return isMarker(line, END);
    }

    /** Tells whether a line is one of the four markers. Outside a conflict, the divider may underline a heading. */
    public static boolean isMarker(String line) {
        return starts(line)
                || ends(line)
                || isMarker(line, "|||||||")
                || line.stripTrailing().equals("=======");
    }

    /** Tells whether a row of equals signs divides a conflict: the next marker is the one that ends a conflict. */
    public static boolean divides(List<String> lines, int line) {
        return lines.stream()
                .skip(line + 1L)
                .filter(next ->
                        isMarker(next) || EditSyntax.REPLACE.matcher(next).matches())
                .limit(1)
                .anyMatch(ConflictMarkers::ends);
    }

    /** Returns the lines with the markers of conflicts made blank, so that they do not end the blocks that they are in. */
    public static List<String> blanked(List<String> lines) {
        List<String> blanked = new ArrayList<>(lines);
        in(lines)
                .forEach(conflict -> blanked.subList(conflict.first(), conflict.last() + 1)
                        .replaceAll(line -> isMarker(line) ? "" : line));
        return blanked;
    }

    /** Returns the whole conflicts of a text, in order. */
    public static List<Conflict> in(List<String> lines) {
        List<Conflict> conflicts = new ArrayList<>();
        int first = -1;
        for (int line = 0; line < lines.size(); line++) {
            if (starts(lines.get(line))) {
                first = line;
            } else if (first >= 0 && ends(lines.get(line))) {
                conflicts.add(new Conflict(first, line));
                first = -1;
            }
        }
        return conflicts;
    }

    /** SEARCH/REPLACE blocks are framed by the same signs. */
    private static boolean isMarker(String line, String signs) {
        return line.startsWith(signs)
                && (line.length() == signs.length() || line.charAt(signs.length()) == ' ')
                && !EditSyntax.SEARCH.matcher(line).matches()
                && !EditSyntax.REPLACE.matcher(line).matches();
    }
}
