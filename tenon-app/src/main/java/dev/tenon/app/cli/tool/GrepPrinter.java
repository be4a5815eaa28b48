package dev.tenon.app.cli.tool;

import static java.util.stream.Collectors.joining;

import dev.tenon.app.text.ControlCharacters;
import dev.tenon.tools.result.ToolData;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Lays out matches as grep does: a colon follows the number of a match, and a dash that of a line around it. */
final class GrepPrinter {
    private final int above;
    private final int below;
    private final Optional<Supplier<Function<String, BitSet>>> coloured;
    private Optional<Function<String, BitSet>> matcher = Optional.empty();
    private boolean started;

    /** With colours, takes what finds the matches in a line. That is made late, since the pattern may not be valid. */
    GrepPrinter(int above, int below, Optional<Supplier<Function<String, BitSet>>> coloured) {
        this.above = above;
        this.below = below;
        this.coloured = coloured;
    }

    String files(List<ToolData.Match> matches) {
        return matches.stream().map(match -> path(match.path()) + "\n").collect(joining());
    }

    String counts(List<ToolData.Match> matches) {
        return byFile(matches).entrySet().stream()
                .map(file -> path(file.getKey()) + ":" + file.getValue().size() + "\n")
                .collect(joining());
    }

    String lines(List<ToolData.Match> matches) {
        StringBuilder text = new StringBuilder();
        byFile(matches).forEach((path, own) -> {
            NavigableMap<Integer, String> lines = new TreeMap<>();
            for (ToolData.Match match : own) {
                int count = match.before().size();
                for (int back = 1; back <= Math.min(above, count); back++) {
                    lines.putIfAbsent(
                            match.line() - back,
                            row(path, '-', match.line() - back, match.before().get(count - back)));
                }
                for (int on = 1; on <= Math.min(below, match.after().size()); on++) {
                    lines.putIfAbsent(
                            match.line() + on,
                            row(path, '-', match.line() + on, match.after().get(on - 1)));
                }
                lines.put(match.line(), row(path, ':', match.line(), match.text()));
            }
            lines.forEach((line, row) -> {
                text.append(started && above + below > 0 && !lines.containsKey(line - 1) ? "--\n" : "")
                        .append(row);
                started = true;
            });
        });
        return text.toString();
    }

    private String row(String path, char sign, int line, String text) {
        return path(path) + sign + paint("32", String.valueOf(line)) + sign
                + (coloured.isEmpty() ? text : sign == ':' ? highlighted(text) : paint("", text)) + "\n";
    }

    private String highlighted(String text) {
        matcher = matcher.or(() -> coloured.map(Supplier::get));
        BitSet matched = matcher.orElseThrow().apply(text);
        StringBuilder painted = new StringBuilder();
        for (int from = 0, to; from < text.length(); from = to) {
            to = matched.get(from)
                    ? matched.nextClearBit(from)
                    : matched.nextSetBit(from) < 0 ? text.length() : matched.nextSetBit(from);
            painted.append(paint(matched.get(from) ? "1;31" : "", text.substring(from, to)));
        }
        return painted.toString();
    }

    private String path(String path) {
        return paint("35", path);
    }

    /** A file's own control characters must not reach a terminal. */
    private String paint(String colour, String text) {
        return coloured.isEmpty()
                ? text
                : colour.isEmpty()
                        ? ControlCharacters.escape(text)
                        : "\u001b[" + colour + "m" + ControlCharacters.escape(text) + "\u001b[0m";
    }

    private static Map<String, List<ToolData.Match>> byFile(List<ToolData.Match> matches) {
        return matches.stream()
                .collect(Collectors.groupingBy(ToolData.Match::path, LinkedHashMap::new, Collectors.toList()));
    }
}
