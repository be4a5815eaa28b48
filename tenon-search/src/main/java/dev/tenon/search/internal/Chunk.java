package dev.tenon.search.internal;

import dev.tenon.source.internal.Language;
import dev.tenon.source.internal.Lines;
import dev.tenon.source.internal.Outline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The lines of a file from {@code from} up to but not including {@code to}, counted from 0: what a search ranks. */
public record Chunk(String path, int from, int to, String text) {
    /** A longer definition is searched by its members. */
    private static final int LONGEST = 60;

    /** Cuts a file so that each definition is a chunk with its comments, and so is each run of lines between two. */
    static List<Chunk> of(String path, String text) {
        Lines lines = Lines.of(text);
        List<Chunk> chunks = new ArrayList<>();
        int done = 0;
        for (Outline.Definition definition : Outline.of(lines, Language.of(path))) {
            if (definition.from() >= done) {
                addRuns(chunks, path, lines, done, definition.from());
                done = definition.to() - definition.from() <= LONGEST ? definition.to() : definition.from();
                addRuns(chunks, path, lines, definition.from(), done);
            }
        }
        addRuns(chunks, path, lines, done, lines.size());
        return chunks;
    }

    private static void addRuns(List<Chunk> chunks, String path, Lines lines, int from, int to) {
        for (int run = from; run < to; run += LONGEST) {
            int[] filled = IntStream.range(run, Math.min(to, run + LONGEST))
                    .filter(line -> !lines.get(line).isBlank())
                    .toArray();
            if (filled.length > 0) {
                int end = filled[filled.length - 1] + 1;
                chunks.add(new Chunk(path, filled[0], end, String.join("\n", lines.subList(filled[0], end))));
            }
        }
    }
}
