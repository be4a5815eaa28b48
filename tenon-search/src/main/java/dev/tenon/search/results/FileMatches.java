package dev.tenon.search.results;

import java.util.List;

/** A file's text, and those of its lines that match. */
public record FileMatches(String path, String text, List<Line> lines) {
    /** A line, counted from 0, and the offsets at which it starts, it ends, and its first match ends. */
    public record Line(int number, int from, int to, int matchEnd) {}
}
