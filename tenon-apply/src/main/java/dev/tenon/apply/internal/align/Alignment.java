package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.snippet.Snippet;
import java.util.List;

/**
 * One reading of a snippet: the rows that are lines of the file, in the order of both.
 *
 * @param score how well it explains the snippet; only differences between scores mean anything
 */
public record Alignment(Snippet snippet, List<Anchor> anchors, double score) {
    /** A row of the snippet, and the index of the file's line that it repeats or changes. */
    public record Anchor(int row, int index) {}
}
