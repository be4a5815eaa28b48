package dev.tenon.search.internal.index.content;

import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * What a search ranks: the lines of a file from {@code from} up to but not including {@code to}, counted from 0.
 *
 * @param defined the definitions whose first lines are in it
 * @param outer the line that declares the definition around it, or -1
 */
public record Chunk(int from, int to, List<Outline.Definition> defined, int outer) {
    /** A longer type is searched by its members. */
    private static final int MAX_TYPE_LENGTH = 50;

    /** A longer function is searched in parts. */
    private static final int MAX_FUNCTION_LENGTH = 150;

    /** The most lines of a part, or of a run between definitions. */
    private static final int MAX_RUN_LENGTH = 60;

    /** Cuts a file so that each function and type is a chunk with its comments, and so is each run of lines between two. */
    public static List<Chunk> of(Lines lines, Language language) {
        List<Outline.Definition> outline = Outline.of(lines, language);
        BitSet cuts = new BitSet();
        BitSet whole = new BitSet();
        int done = 0;
        for (Outline.Definition definition : outline) {
            int length = definition.to() - definition.from();
            if (definition.from() >= done && (definition.kind() != Outline.Kind.VALUE || length > 3)) {
                cuts.set(definition.from());
                cuts.set(definition.to());
                boolean fits =
                        length <= (definition.kind() == Outline.Kind.FUNCTION ? MAX_FUNCTION_LENGTH : MAX_TYPE_LENGTH);
                done = fits ? definition.to() : definition.head() + 1;
                whole.set(
                        definition.from() + 1,
                        Math.max(definition.from() + 1, Math.min(done, definition.from() + MAX_FUNCTION_LENGTH)));
            }
        }
        cuts.set(lines.size());
        List<Chunk> chunks = new ArrayList<>();
        Deque<Outline.Definition> open = new ArrayDeque<>();
        int next = 0;
        for (int from = 0, to; from < lines.size(); from = to) {
            to = Math.min(cuts.nextSetBit(from + 1), whole.nextClearBit(from + MAX_RUN_LENGTH));
            int first = next;
            while (next < outline.size() && outline.get(next).head() < to) {
                next++;
            }
            while (!open.isEmpty() && open.element().to() <= from) {
                open.pop();
            }
            trimmed(
                            lines,
                            from,
                            to,
                            outline.subList(first, next),
                            open.isEmpty() ? -1 : open.element().head())
                    .ifPresent(chunks::add);
            outline.subList(first, next).forEach(open::push);
        }
        return chunks;
    }

    private static Optional<Chunk> trimmed(Lines lines, int from, int to, List<Outline.Definition> defined, int outer) {
        int first = from;
        int end = to;
        while (first < end && lines.get(first).isBlank()) {
            first++;
        }
        while (first < end && lines.get(end - 1).isBlank()) {
            end--;
        }
        return first == end ? Optional.empty() : Optional.of(new Chunk(first, end, defined, outer));
    }
}
