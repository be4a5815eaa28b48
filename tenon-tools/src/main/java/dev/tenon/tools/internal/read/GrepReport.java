package dev.tenon.tools.internal.read;

import dev.tenon.search.results.FileMatches;
import dev.tenon.source.text.Lines;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.result.ToolData;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Gathers matching lines, up to a number of them, into the result of {@code grep}. */
final class GrepReport {
    private static final int MAX_LINE_LENGTH = 400;

    /** Of a longer line, this much is shown after the match, and the rest before it. */
    private static final int AFTER_MATCH = 150;

    private final int most;
    private final int context;
    private final boolean filesOnly;
    private final ReadTracker readTracker;
    private final List<ToolData.Match> matches = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private boolean more;
    private boolean cut;

    GrepReport(int most, int context, boolean filesOnly, ReadTracker readTracker) {
        this.most = most;
        this.context = context;
        this.filesOnly = filesOnly;
        this.readTracker = readTracker;
    }

    /** Adds a file's matches, and tells whether further ones are of interest. */
    boolean add(FileMatches file) {
        List<FileMatches.Line> fitting =
                file.lines().subList(0, Math.min(file.lines().size(), most - matches.size()));
        more = fitting.size() < file.lines().size();
        List<String> lines = context == 0 ? List.of() : Lines.of(file.text());
        NavigableMap<Integer, String> shown = new TreeMap<>();
        for (FileMatches.Line line : fitting) {
            int number = line.number();
            ToolData.Match match = new ToolData.Match(
                    file.path(),
                    number + 1,
                    aroundMatch(file.text(), line),
                    around(lines, number - context, number, shown),
                    around(lines, number + 1, number + 1 + context, shown));
            matches.add(match);
            shown.put(number, ":" + match.text());
        }
        text.append(fitting.isEmpty() ? "" : file.path() + "\n");
        if (!filesOnly) {
            BitSet seen = new BitSet();
            shown.forEach((number, line) -> text.append(number + 1).append(line).append('\n'));
            shown.keySet().forEach(seen::set);
            readTracker.shownBySearch(file.path(), file.text(), seen);
        }
        return !more;
    }

    /** Takes what is to be said of files that were not searched: always, and only if nothing was found. */
    ToolResult result(String always, String ifEmpty) {
        String summary = "Found " + (more ? "more than " : "")
                + (filesOnly
                        ? ResultText.count(matches.size(), "file", "files")
                        : ResultText.count(matches.size(), "match", "matches"))
                + "." + always + (matches.isEmpty() ? ifEmpty : "");
        String note = ((more ? "There are more; narrow the search or raise maxResults." : "") + always).strip();
        return new ToolResult.Success(
                summary,
                matches.isEmpty()
                        ? summary
                        : text.append(note.isEmpty() ? "" : "[" + note + "]")
                                .toString()
                                .stripTrailing(),
                new ToolData.Matches(matches),
                more || cut || !always.isEmpty());
    }

    /** As in grep's own output, a colon follows the number of a match and a dash that of a line around it. */
    private static List<String> around(List<String> lines, int from, int to, Map<Integer, String> shown) {
        if (lines.isEmpty()) {
            return List.of();
        }
        List<String> around = new ArrayList<>();
        for (int line = Math.max(0, from); line < Math.min(to, lines.size()); line++) {
            around.add(ResultText.shortened(lines.get(line), MAX_LINE_LENGTH));
            shown.putIfAbsent(line, "-" + around.get(around.size() - 1));
        }
        return around;
    }

    private String aroundMatch(String all, FileMatches.Line line) {
        int end = Math.min(line.to(), Math.max(line.from() + MAX_LINE_LENGTH, line.matchEnd() + AFTER_MATCH));
        int to = ResultText.boundary(all, end);
        int from = ResultText.boundary(all, Math.max(line.from(), end - MAX_LINE_LENGTH));
        cut |= to - from < line.to() - line.from();
        return (from > line.from() ? "…" : "") + all.substring(from, to) + (to < line.to() ? "…" : "");
    }
}
