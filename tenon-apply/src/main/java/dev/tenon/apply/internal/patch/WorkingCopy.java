package dev.tenon.apply.internal.patch;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The lines of a file as the hunks so far have left them. */
final class WorkingCopy {
    private final IndexedFile file;
    private final List<String> lines;
    private final List<Integer> origins = new ArrayList<>();

    WorkingCopy(IndexedFile file) {
        this.file = file;
        lines = new ArrayList<>(file.lines());
        IntStream.range(0, lines.size()).forEach(origins::add);
    }

    /** Returns a view that follows every change. */
    List<String> lines() {
        return Collections.unmodifiableList(lines);
    }

    /** Returns which line of the file a line is; -1 for a new one. */
    int origin(int line) {
        return origins.get(line);
    }

    /** Returns where a line of the file is now; -1 if it is gone. */
    int find(int origin) {
        return origin < 0 ? -1 : origins.indexOf(origin);
    }

    /** Adds lines, and returns the line after them. */
    int insert(int at, List<String> added) {
        lines.addAll(at, added);
        origins.addAll(at, Collections.nCopies(added.size(), -1));
        return at + added.size();
    }

    /** Applies a hunk at a place that {@link Locator} found, and returns the line after it. */
    int splice(PatchHunk hunk, int[] place) {
        List<String> before = hunk.before();
        IndentMap indents = new IndentMap(file.usesTabs());
        IntStream.range(0, place.length)
                .filter(at -> place[at] >= 0)
                .forEach(at -> indents.learn(before.get(at), lines.get(place[at])));
        List<String> newLines = new ArrayList<>();
        List<Integer> newOrigins = new ArrayList<>();
        int start = Locator.first(place);
        int position = start;
        int old = 0;
        PatchHunk.Sign last = PatchHunk.Sign.CONTEXT;
        for (PatchHunk.Line line : hunk.lines()) {
            PatchHunk.Sign sign = line.sign();
            int at = sign == PatchHunk.Sign.ADDED ? -1 : place[old++];
            if (at < 0 && sign == PatchHunk.Sign.CONTEXT && last == PatchHunk.Sign.ADDED) {
                // A blank line after added ones that the file lacks has only lost its plus sign.
                sign = PatchHunk.Sign.ADDED;
            }
            if (sign == PatchHunk.Sign.ADDED) {
                newLines.add(indents.apply(line.text()));
                newOrigins.add(-1);
            } else if (at >= 0) {
                // Blank lines that the hunk does not show stay, except among removed lines.
                int from = sign == PatchHunk.Sign.REMOVED && last == PatchHunk.Sign.REMOVED ? at : position;
                int to = sign == PatchHunk.Sign.REMOVED ? at : at + 1;
                newLines.addAll(lines.subList(from, to));
                newOrigins.addAll(origins.subList(from, to));
                position = at + 1;
            }
            last = sign;
        }
        lines.subList(start, position).clear();
        lines.addAll(start, newLines);
        origins.subList(start, position).clear();
        origins.addAll(start, newOrigins);
        return start + newLines.size();
    }

    /** Returns the result; {@code crlf} decides the line ends of a file that has none of its own to go by. */
    MergedText draft(boolean crlf) {
        MergedText draft = new MergedText(crlf && file.lines().isEmpty() ? Lines.of("\r\n") : file.lines());
        for (int at = 0; at < lines.size(); at++) {
            int origin = origins.get(at);
            if (origin < 0) {
                draft.write(lines.get(at));
            } else {
                draft.keep(origin, origin + 1);
            }
        }
        return draft;
    }
}
