package dev.tenon.apply.internal.verify;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.apply.internal.snippet.ElisionMarkers;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import dev.tenon.apply.internal.words.Bag;
import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.language.Layout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the removed lines of one change for which a new line is recognisably the new version. */
final class RewrittenLines {
    private static final double SIMILAR = 0.4;
    private static final double SAME_ENDS = 0.5;

    /** New lines with this share of a statement's words are that statement, wrapped or joined in another way. */
    private static final double REWORDED = 0.7;

    private static final int MAX_COMPARED = 300;

    private final IndexedFile file;
    private final Removal removal;
    private final Instruction instruction;
    private final List<String> added;
    private final Layout layout;
    private final Declarations declared;
    private final List<Bag> bags;
    private final Bag allWords;
    private final BitSet recognised = new BitSet();
    private final BitSet used = new BitSet();

    RewrittenLines(IndexedFile file, Removal removal, Instruction instruction) {
        this.file = file;
        this.removal = removal;
        this.instruction = instruction;
        added = removal.newLines();
        layout = Layout.ofFragment(added, file.language());
        declared = new Declarations(layout, added.size(), file.language());
        bags = added.stream().map(file.vocabulary()::bagOf).toList();
        allWords = file.vocabulary().union(bags::get, 0, bags.size());
        LineDiff.Change change = removal.change;
        for (int index = change.oldFrom(); index < change.oldTo(); index++) {
            int best = -1;
            int near = Math.max(0, (index - change.oldFrom()) - MAX_COMPARED / 2);
            for (int at = near; at < Math.min(added.size(), near + MAX_COMPARED); at++) {
                if (!used.get(at)
                        && isVersion(at, index)
                        && (best < 0 || similarity(at, index) > similarity(best, index))) {
                    best = at;
                }
            }
            if (best >= 0) {
                used.set(best);
                recognised.set(index);
            } else if (isReworded(index)) {
                recognised.set(
                        index,
                        Math.min(change.oldTo(), Math.max(index, file.layout().end(index)) + 1));
            }
        }
    }

    boolean has(int index) {
        return recognised.get(index);
    }

    boolean hasOneAbove(int index) {
        return recognised.previousSetBit(index) >= 0;
    }

    boolean hasOneBelow(int index) {
        return recognised.nextSetBit(index) >= 0;
    }

    /** Tells whether a new line starts a definition that is the version of none. */
    boolean hasNewDefinition() {
        return IntStream.range(0, added.size()).anyMatch(at -> !used.get(at) && declared.defines(at));
    }

    /** Tells whether code gives way to a comment that could be a placeholder, and to no other new line. */
    boolean leavesOnlyAComment() {
        int[] fresh = IntStream.range(0, added.size())
                .filter(at -> !used.get(at) && bags.get(at).hasWord())
                .toArray();
        boolean losesCode = IntStream.range(removal.change.oldFrom(), removal.change.oldTo())
                .anyMatch(index -> !has(index)
                        && !file.layout().isComment(index)
                        && file.vocabulary().bag(index).hasWord());
        return Arrays.stream(fresh).anyMatch(at -> ElisionMarkers.judge(added.get(at)) != ElisionMarkers.Verdict.NO)
                || (losesCode
                        && fresh.length == 1
                        && ElisionMarkers.isShortComment(added.get(fresh[0]), file.language()));
    }

    private boolean isVersion(int at, int index) {
        String name = declared.subject(at);
        String old = file.declarations().subject(index);
        boolean renamed =
                instruction.asksTo(Instruction.Action.RENAME) && instruction.names(old) && instruction.names(name);
        if (renamed || (!name.isEmpty() && name.equals(old))) {
            return true;
        }
        // Lines that look alike but declare different names are siblings, unless one is renamed.
        boolean sibling = !name.isEmpty() && !old.isEmpty() && declared.role(at) != LineRole.IMPORT;
        if (sibling
                && (instruction.onlyAdds() || !instruction.names(old))
                && !removal.showsLineAbove()
                && (!removal.showsLineBelow() || (instruction.onlyAdds() && declared.defines(at)))) {
            return false;
        }
        return similarity(at, index) >= SIMILAR
                || Names.shareOfCommonEnds(
                                added.get(at).strip(), file.text(index).strip())
                        >= SAME_ENDS
                || (layout.isComment(at) && file.layout().isComment(index));
    }

    private double similarity(int at, int index) {
        return bags.get(at).similarity(file.vocabulary().bag(index));
    }

    private boolean isReworded(int index) {
        int end = Math.min(removal.change.oldTo(), Math.max(index, file.layout().end(index)) + 1);
        return !file.declarations().defines(index)
                && file.vocabulary().union(file.vocabulary()::bag, index, end).shareIn(allWords) >= REWORDED;
    }
}
