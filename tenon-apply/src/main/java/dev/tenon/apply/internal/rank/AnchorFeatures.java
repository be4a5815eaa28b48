package dev.tenon.apply.internal.rank;

import dev.tenon.apply.internal.align.LineSimilarity;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.words.Bag;
import dev.tenon.apply.internal.words.Names;

/** The features of rows that repeat or change lines. */
final class AnchorFeatures {
    private static final int MAX_ROWS_READ = 12;
    private static final int NEIGHBOURS = 2;

    private final MergeInput input;
    private final EditFeatures edit;
    private final Snippet snippet;
    private final IndexedFile file;
    private final LineSimilarity similarity;
    private final Bag instructionWords;

    AnchorFeatures(MergeInput input, EditFeatures edit) {
        this.input = input;
        this.edit = edit;
        snippet = input.snippet();
        file = input.file();
        similarity = input.similarity();
        instructionWords = file.vocabulary().bagOf(input.instruction().text());
    }

    void match(Edge edge, Features out) {
        placement(edge, out);
        double information = 0;
        int rarest = edge.row();
        int respaced = 0;
        int otherBlanks = 0;
        for (int at = 0; at < Math.min(edge.rowCount(), MAX_ROWS_READ); at++) {
            int row = edge.row() + at;
            int index = edge.index() + at;
            information += similarity.bag(row).information();
            rarest = similarity.places(row).length < similarity.places(rarest).length ? row : rarest;
            respaced += snippet.text(row).strip().equals(file.text(index).strip()) ? 0 : 1;
            otherBlanks += at > 0 && snippet.row(row).blanksBefore() != file.blanksBefore(index) ? 1 : 0;
        }
        out.count("rows", edge.rowCount());
        out.count("information", (int) (information / 3));
        out.count("places of the rarest row", similarity.places(rarest).length);
        out.count("unique rows", edit.uniqueRows(edge.row(), edge.rowEnd()));
        out.count("rows not verbatim", respaced);
        out.count("rows with other blank lines", otherBlanks);
        out.count("rows with a minus", snippet.removals(edge.row(), edge.rowEnd()));
        out.category("role of the last line", file.declarations().role(edge.indexEnd() - 1));
        out.difference("balance", snippet.balance(edge.row(), edge.rowEnd()));
        int last = edge.rowEnd() - 1;
        out.category("scope of the last row", similarity.scope(last, similarity.outerLine(edge.indexEnd() - 1)));
        out.flag("last row's opener is before a marker", isAcrossMarker(last));
    }

    void change(Edge edge, Features out) {
        placement(edge, out);
        int row = edge.row();
        int index = edge.index();
        String text = snippet.text(row).strip();
        String line = file.text(index).strip();
        Bag words = similarity.bag(row);
        Bag old = file.vocabulary().bag(index);
        double own = similarity.resemblance(row, index);
        out.share("similarity", similarity.of(row, index));
        out.category("relation", similarity.relation(row, index));
        out.share("old words kept", old.shareIn(words));
        out.share("new words known", words.shareIn(old));
        out.count("information", (int) (old.information() / 3));
        out.count("common start", Names.commonStart(text, line));
        out.count("common end", Names.commonEnd(text, line));
        out.share("common start and end", Names.shareOfCommonEnds(text, line));
        out.difference("growth", text.length() - line.length());
        out.difference("alphabetical order", Integer.signum(text.compareTo(line)));
        out.difference(
                "change of balance", input.rows().balance(row) - input.lines().balance(index));
        out.category("role of the row", snippet.declarations().role(row));
        out.count("places of the row", similarity.places(row).length);
        out.count("places of the line", file.places(file.keyId(index)).length);
        out.flag("line is shown elsewhere", similarity.isShown(index));
        out.flag("row has a minus", snippet.removals(row, row + 1) > 0);
        double rival = similarity.mostSimilar(row).stream()
                .filter(other -> file.keyId(other) != file.keyId(index))
                .mapToDouble(other -> similarity.resemblance(row, other))
                .max()
                .orElse(0);
        out.difference("lead over any other line", (int) Math.round(12 * (own - rival)));
        double sibling = 0;
        double otherRow = 0;
        for (int by = -NEIGHBOURS; by <= NEIGHBOURS; by++) {
            sibling = by == 0 ? sibling : Math.max(sibling, similarity.resemblance(row, index + by));
            otherRow = by == 0 ? otherRow : Math.max(otherRow, similarity.resemblance(row + by, index));
        }
        out.difference("lead over the line's neighbours", (int) Math.round(12 * (own - sibling)));
        out.difference("lead over the row's neighbours", (int) Math.round(12 * (own - otherRow)));
        Bag lost = old.without(words);
        out.share("lost words in the instruction", lost.shareIn(instructionWords));
        out.share("lost words in the edit", lost.shareIn(similarity.rows(0, snippet.size())));
        out.share("new words in the instruction", words.without(old).shareIn(instructionWords));
        String name = file.declarations().subject(index);
        out.count("lines about the old name", name.isEmpty() ? -1 : file.linesDeclaring(name).length);
        out.count("uses of the old name", name.isEmpty() ? -1 : file.linesWith(name).length);
        out.flag("instruction has the old name", input.instruction().names(name));
    }

    private void placement(Edge edge, Features out) {
        int row = edge.row();
        int index = edge.index();
        Snippet.Hunk hunk = snippet.hunkOf(row);
        edit.describe(hunk, out);
        out.count("rows above in the hunk", row - hunk.from());
        out.count("rows below in the hunk", hunk.to() - edge.rowEnd());
        out.count("unique rows above in the hunk", edit.uniqueRows(hunk.from(), row));
        out.count("unique rows below in the hunk", edit.uniqueRows(edge.rowEnd(), hunk.to()));
        out.difference("shift", input.shift(row, index));
        out.flag("row is not indented", input.rows().indent(row) == 0);
        out.category("role of the first line", file.declarations().role(index));
        out.category("scope of the first row", similarity.scope(row, similarity.outerLine(index)));
        out.flag("first row's opener is before a marker", isAcrossMarker(row));
        out.category("scope of the hunk", scopeOfHunk(hunk, index));
        out.flag("ends both texts", edge.rowEnd() == snippet.size() && edge.indexEnd() == file.size());
        out.flag("in a new block", similarity.isInNewBlock(row));
        out.share("similarity of the row above", row > hunk.from() ? similarity.of(row - 1, index - 1) : -1);
        out.share("similarity of the row below", similarity.of(edge.rowEnd(), edge.indexEnd()));
        out.difference("blank lines above", snippet.row(row).blanksBefore() - file.blanksBefore(index));
        out.difference(
                "blank lines below",
                edge.rowEnd() < snippet.size(),
                edge.rowEnd() < snippet.size()
                        ? snippet.row(edge.rowEnd()).blanksBefore() - file.blanksBefore(edge.indexEnd())
                        : 0);
        int definition =
                file.declarations().defines(index) ? index : file.declarations().enclosing(index);
        int shown = snippet.declarations().defines(row)
                ? row
                : snippet.declarations().enclosing(row);
        out.category("relation of the enclosing definitions", similarity.relation(shown, definition));
        out.flag(
                "instruction names the enclosing definition",
                input.instruction().names(file.declarations().subject(definition)));
    }

    /** Tells whether a line is anywhere in the block that the snippet shows around a hunk. */
    private LineSimilarity.Scope scopeOfHunk(Snippet.Hunk hunk, int index) {
        int outer = similarity.outerLine(index);
        while (outer >= 0 && similarity.scope(hunk.from(), outer) != LineSimilarity.Scope.SAME) {
            outer = input.lines().parent(outer);
        }
        return similarity.scope(hunk.from(), outer);
    }

    private boolean isAcrossMarker(int row) {
        int outer = similarity.outerRow(row);
        return outer >= 0 && outer < snippet.hunkOf(row).from();
    }
}
