package dev.tenon.apply.internal.lattice;

import dev.tenon.apply.internal.align.LineSimilarity;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Layout;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Gives the hash of the text that an edge adds to the result. */
public final class EdgeTexts {
    private final TextHash.Ranges lines;
    private final Map<Snippet, TextHash.Ranges> rows = new HashMap<>();

    public EdgeTexts(IndexedFile file) {
        lines = new TextHash.Ranges(file::text, file.size());
    }

    public TextHash of(Edge edge) {
        return edge.keepsLines()
                ? lines.of(edge.index(), edge.indexEnd())
                : rows.computeIfAbsent(edge.input().snippet(), EdgeTexts::written)
                        .of(edge.row(), edge.rowEnd());
    }

    public TextHash of(Candidate candidate) {
        return candidate.path().stream().map(this::of).reduce(TextHash.EMPTY, TextHash::plus);
    }

    public TextHash ofLines(int from, int to) {
        return lines.of(from, to);
    }

    /** Returns the hash of the file as it is. */
    public TextHash original(IndexedFile file) {
        return lines.of(0, file.size());
    }

    /**
     * Returns the line that opens the type to which an edge adds whole members, if the snippet shows that type and
     * nothing else of their place; else -1. Any place in that type is as right as another.
     */
    public static int containerOfNewMembers(Edge edge) {
        if (!edge.isInsertionWithoutContext() || edge.rowCount() == 0) {
            return -1;
        }
        MergeInput input = edge.input();
        Snippet.Hunk hunk = input.snippet().hunkOf(edge.row());
        int head = input.snippet().declarations().afterLead(edge.row(), edge.rowEnd() - 1);
        int parent = parentAt(input, edge.index(), input.rows().indent(head) + edge.shift());
        LineSimilarity.Scope scope = input.similarity().scope(head, parent);
        return hunk.to() - hunk.from() == edge.rowCount()
                        && (scope == LineSimilarity.Scope.SAME || scope == LineSimilarity.Scope.SIMILAR)
                        && input.file().opensType(input.lines().head(parent))
                ? parent
                : -1;
    }

    /** Tells whether new members stand after the last of their kind in a type, and the instruction names no other place. */
    static boolean followsLastOfItsKind(Edge edge, int container) {
        MergeInput input = edge.input();
        Declarations declared = input.snippet().declarations();
        boolean definition = declared.defines(declared.afterLead(edge.row(), edge.rowEnd() - 1));
        int[] alike = IntStream.rangeClosed(
                        container + 1, input.lines().end(input.lines().head(container)))
                .filter(index -> input.lines().parent(index) == container
                        && input.lines().head(index) == index
                        && input.lines().isCode(index)
                        && !input.lines().isAnnotation(index)
                        && input.file().declarations().defines(index) == definition)
                .toArray();
        return !input.instruction().namesAPlace()
                && alike.length > 0
                && input.lines().end(alike[alike.length - 1]) + 1 == edge.index();
    }

    /** Returns the line under which a new line would be, if it stood before an index at a column; -1 for none. */
    public static int parentAt(MergeInput input, int index, int column) {
        Layout lines = input.lines();
        int outer = index - 1;
        while (outer >= 0 && (lines.indent(outer) >= column || !lines.isCode(outer))) {
            outer = lines.isCode(outer) || lines.isInString(outer) ? lines.parent(outer) : outer - 1;
        }
        return outer;
    }

    private static TextHash.Ranges written(Snippet snippet) {
        return new TextHash.Ranges(
                row -> snippet.row(row).kind() == Row.Kind.REMOVED ? "" : snippet.text(row), snippet.size());
    }
}
