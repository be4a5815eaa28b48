package dev.tenon.apply.internal.align;

import static dev.tenon.apply.internal.align.measure.Weights.ANNOTATION_OF_ANOTHER;
import static dev.tenon.apply.internal.align.measure.Weights.INSERTION;
import static dev.tenon.apply.internal.align.measure.Weights.OMITTED_DEFINITIONS;
import static dev.tenon.apply.internal.align.measure.Weights.OTHER_BLANKS;
import static dev.tenon.apply.internal.align.measure.Weights.PER_LOG_OF_REMOVED;
import static dev.tenon.apply.internal.align.measure.Weights.PER_REMOVED;
import static dev.tenon.apply.internal.align.measure.Weights.REMOVAL;
import static dev.tenon.apply.internal.align.measure.Weights.REMOVAL_ACROSS_BLOCKS;
import static dev.tenon.apply.internal.align.measure.Weights.REMOVAL_WHILE_ADDING;
import static dev.tenon.apply.internal.align.measure.Weights.REPLACED_SHARE;
import static dev.tenon.apply.internal.align.measure.Weights.UNANNOUNCED_REMOVAL;

import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.source.internal.Layout;

/** Scores the rows that a hunk adds and the lines that it takes away between two of its anchors. */
final class GapScoring {
    private static final int MOST_ROWS_CONSULTED = 40;

    private final Snippet snippet;
    private final Listing file;
    private final Layout rows;
    private final Layout lines;
    private final boolean nothingGoes;
    private final boolean onlyAdds;
    private final int[] nextShallower;

    GapScoring(Snippet snippet, Listing file, Instruction instruction) {
        this.snippet = snippet;
        this.file = file;
        rows = snippet.layout();
        lines = file.layout();
        nothingGoes = !instruction.text().isBlank()
                && !instruction.asksForRemoval()
                && !instruction.asksForRename()
                && !instruction.asksForMove();
        onlyAdds = instruction.onlyAdds();
        nextShallower = new int[file.size()];
        for (int index = file.size() - 1; index >= 0; index--) {
            int next = index + 1;
            while (next < file.size() && depth(next) >= depth(index)) {
                next = nextShallower[next];
            }
            nextShallower[index] = next;
        }
    }

    /** Scores what lies between an anchor and the one before it in its hunk. */
    double score(Step from, int row, int index) {
        int removed = index - from.index - 1;
        if (removed == 0) {
            boolean otherBlanks = (snippet.row(row).blanksBefore() > 0) != (file.blanksBefore(index) > 0);
            return row > from.row + 1 ? INSERTION : otherBlanks ? OTHER_BLANKS : 0;
        }
        int shallowest = from.index + 1;
        while (nextShallower[shallowest] < index) {
            shallowest = nextShallower[shallowest];
        }
        int shown = Math.min(lines.indent(from.index), Math.min(lines.indent(index), depth(index)));
        for (int between = from.row + 1; between < Math.min(row, from.row + MOST_ROWS_CONSULTED); between++) {
            shown = file.language().isHeading(snippet.text(between))
                    ? -1
                    : rows.isCode(between) ? Math.min(shown, rows.indent(between) + from.shift) : shown;
        }
        double unreplaced = removed - Math.min(removed, row - from.row - 1) * (1 - REPLACED_SHARE);
        double length = PER_LOG_OF_REMOVED * Math.log1p(unreplaced) + PER_REMOVED * unreplaced;
        boolean takesDefinition =
                nothingGoes && file.declarations().defines(shallowest) && lines.end(shallowest) < index;
        length += takesDefinition ? UNANNOUNCED_REMOVAL : 0;
        boolean takesAnnotated =
                from.row == snippet.hunkOf(row).from() && rows.isAnnotation(from.row) && lines.lead(index) > from.index;
        return REMOVAL
                + (onlyAdds && removed >= row - from.row ? REMOVAL_WHILE_ADDING : 0)
                + (takesAnnotated ? ANNOTATION_OF_ANOTHER : 0)
                + (depth(shallowest) < shown ? REMOVAL_ACROSS_BLOCKS : 0)
                + (length < OMITTED_DEFINITIONS && listsDefinitions(from, row) && followsSiblings(index)
                        ? OMITTED_DEFINITIONS
                        : length);
    }

    /** Tells whether the rows before a gap are a whole definition, or else the snippet has no markers at all. */
    private boolean listsDefinitions(Step from, int row) {
        int definition = snippet.declarations().defines(from.row)
                ? from.row
                : snippet.declarations().enclosing(from.row);
        return !snippet.hasMarkers() || (definition >= snippet.hunkOf(row).from() && from.indexOf(definition) >= 0);
    }

    /** Tells whether a line starts a definition, or closes the type that holds some. */
    private boolean followsSiblings(int index) {
        int line = index;
        while (line + 1 < Math.min(file.size(), index + MOST_ROWS_CONSULTED)
                && (lines.isComment(line) || lines.isAnnotation(line))) {
            line++;
        }
        return file.declarations().defines(line)
                || (lines.opener(index) >= 0 && file.declarations().defines(lines.head(index - 1)));
    }

    private int depth(int index) {
        return file.language().isHeading(file.text(index))
                ? -1
                : lines.isCode(index) ? lines.indent(index) : Integer.MAX_VALUE;
    }
}
