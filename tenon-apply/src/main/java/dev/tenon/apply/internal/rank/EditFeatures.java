package dev.tenon.apply.internal.rank;

import dev.tenon.apply.internal.align.LineSimilarity;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.source.language.Language;

/** The features of an edit as a whole, and of a hunk. They tell in which manner its author writes. */
final class EditFeatures {

    private final MergeInput input;
    private final Snippet snippet;
    private final Language.Blocks syntax;
    private final double fileShown;
    private final double endsWithContext;
    private final int[] knownRowsBefore;
    private final int[] uniqueRowsBefore;

    EditFeatures(MergeInput input) {
        this.input = input;
        snippet = input.snippet();
        LineSimilarity similarity = input.similarity();
        syntax = input.file().language().blocks();
        knownRowsBefore = new int[snippet.size() + 1];
        uniqueRowsBefore = new int[snippet.size() + 1];
        for (int row = 0; row < snippet.size(); row++) {
            int places = similarity.places(row).length;
            knownRowsBefore[row + 1] = knownRowsBefore[row] + (places > 0 ? 1 : 0);
            uniqueRowsBefore[row + 1] =
                    uniqueRowsBefore[row] + (places == 1 && similarity.bag(row).hasWord() ? 1 : 0);
        }
        fileShown =
                Math.min(1, (double) knownRows(0, snippet.size()) / input.file().size());
        endsWithContext = snippet.hunks().stream()
                .mapToDouble(
                        hunk -> (knownRows(hunk.from(), hunk.from() + 1) + knownRows(hunk.to() - 1, hunk.to())) / 2.0)
                .average()
                .orElse(0);
    }

    /** Returns how many of some rows equal a line of the file. */
    int knownRows(int from, int to) {
        return knownRowsBefore[to] - knownRowsBefore[from];
    }

    /** Returns how many of some rows equal exactly one line. */
    int uniqueRows(int from, int to) {
        return uniqueRowsBefore[to] - uniqueRowsBefore[from];
    }

    /** Tells whether a row is in a block whose first line stands in an earlier hunk that only repeats lines, to say where. */
    private boolean isUnderLandmark(int row) {
        int outer = row;
        while (outer >= snippet.hunkOf(row).from()) {
            outer = input.similarity().outerRow(outer);
        }
        if (outer < 0 || snippet.row(outer).isMarker()) {
            return false;
        }
        Snippet.Hunk hunk = snippet.hunkOf(outer);
        return knownRows(hunk.from(), hunk.to()) == hunk.to() - hunk.from();
    }

    void describe(Snippet.Hunk hunk, Features out) {
        out.category("kind of syntax", syntax);
        out.count("markers in the edit", Math.min(3, snippet.markers(0, snippet.size())));
        out.share("share of the file shown", fileShown);
        out.share("share of hunk ends that are lines", endsWithContext);
        out.count("rows in the hunk", hunk.to() - hunk.from());
        out.count("rows of the hunk that are no line", hunk.to() - hunk.from() - knownRows(hunk.from(), hunk.to()));
        out.flag("hunk has signs", snippet.hasSigns(hunk));
        int head = snippet.declarations().afterLead(hunk.from(), hunk.to() - 1);
        out.category("role of the hunk's first code", snippet.declarations().role(head));
        out.flag("hunk is one block", input.rows().end(head) >= hunk.to() - 1 && snippet.balance(head, hunk.to()) == 0);
        out.flag("hunk is under a landmark", isUnderLandmark(hunk.from()));
        instruction(input.instruction(), out);
    }

    static void instruction(Instruction instruction, Features out) {
        out.flag("no instruction", instruction.text().isBlank());
        out.flag("instruction only adds", instruction.onlyAdds());
        out.flag("instruction adds", instruction.asksTo(Instruction.Action.ADD));
        out.flag("instruction removes", instruction.asksTo(Instruction.Action.REMOVE));
        out.flag("instruction replaces", instruction.asksTo(Instruction.Action.REPLACE));
        out.flag("instruction renames", instruction.asksTo(Instruction.Action.RENAME));
        out.flag("instruction moves", instruction.asksTo(Instruction.Action.MOVE));
    }
}
