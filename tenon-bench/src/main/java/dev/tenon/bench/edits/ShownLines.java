package dev.tenon.bench.edits;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import dev.tenon.apply.internal.words.Vocabulary;
import dev.tenon.source.language.Layout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Chooses which lines of the new text a lazy edit shows, in the manners that models have. */
final class ShownLines {
    /** The indexes of the lines that are shown. */
    final BitSet shown = new BitSet();

    /** The indexes above which a marker stands even if it stands for nothing. */
    final BitSet markerBefore = new BitSet();

    /** The indexes of skipped lines for which the marker is forgotten. */
    final BitSet unmarked = new BitSet();

    private final ChangeDiff diff;
    private final IndexedFile text;
    private final Layout layout;
    private final Random random;

    ShownLines(ChangeDiff diff, Random random) {
        this.diff = diff;
        this.random = random;
        text = diff.after;
        layout = text.layout();
    }

    /** Shows git's hunks without their removed lines. As there, blank lines count as context. */
    void gitHunks(int context) {
        RawText before = new RawText(diff.change.before().getBytes(UTF_8));
        RawText after = new RawText(diff.change.after().getBytes(UTF_8));
        BitSet lines = new BitSet();
        new HistogramDiff()
                .diff(RawTextComparator.WS_IGNORE_TRAILING, before, after)
                .forEach(edit -> lines.set(Math.max(0, edit.getBeginB() - context), edit.getEndB() + context));
        IntStream.range(0, text.size())
                .filter(index -> lines.get(text.line(index)))
                .forEach(shown::set);
    }

    void wholeFile() {
        shown.set(0, text.size());
    }

    /** Shows the function around a block from its first line to its last. */
    void function(int head, boolean withLead) {
        shown.set(withLead ? text.leadingCommentStart(head) : head, layout.end(head) + 1);
    }

    /** Skips a function's docstring, if that has not changed. */
    void skipDocstring(int head) {
        int end = head + 2;
        while (end < text.size() && layout.isInString(end)) {
            end++;
        }
        if (text.declarations().role(head + 1) == LineRole.DOCSTRING
                && end <= layout.end(head)
                && diff.oldIndex(end) - diff.oldIndex(head + 1) == end - head - 1
                && IntStream.range(head + 1, end).noneMatch(diff::isNew)) {
            shown.clear(head + 1, end);
            unmarked.set(head + 1, end);
        }
    }

    /** Shows a block with about so many lines on each side, and more where a reader would need them. */
    void withContext(ChangeDiff.Block block, int usual) {
        int above = jitter(usual);
        int below = jitter(usual);
        if (block.removes()) {
            above = Math.max(above, explainsItself(block, block.from(), block.oldFrom()) ? 0 : 1);
            below = Math.max(below, explainsItself(block, block.to() - 1, block.oldTo() - 1) ? 0 : 1);
        } else if (above + below == 0) {
            above = block.to() == text.size() || (block.from() > 0 && chance(0.65)) ? 1 : 0;
            below = 1 - above;
        }
        int from = Math.max(0, block.from() - above);
        int to = Math.min(text.size(), block.to() + below);
        while (from > 0 && from < block.from() && !hasWord(from, block.from()) && chance(0.8)) {
            from--;
        }
        if (to > block.to() && !hasWord(block.to(), to) && chance(0.5)) {
            while (to < text.size() && !hasWord(block.to(), to)) {
                to++;
            }
        }
        for (int tries = 0; tries < 8 && isRepeated(block, from, to) && chance(0.9); tries++) {
            if (chance(0.2) && text.declarations().enclosing(from) >= 0) {
                shown.set(text.declarations().enclosing(from));
                break;
            }
            boolean up = from > 0 && (to == text.size() || chance(0.6));
            from -= up ? 1 : 0;
            to += up || to == text.size() ? 0 : 1;
        }
        shown.set(snappedStart(from), snappedEnd(from, to));
    }

    /** Shows a block by itself, with a marker on each side. */
    void alone(ChangeDiff.Block block) {
        shown.set(block.from(), block.to());
        markerBefore.set(block.from(), chance(0.8));
        markerBefore.set(block.to(), chance(block.to() == text.size() ? 0.3 : layout.isCloser(block.to()) ? 0.5 : 0.8));
    }

    /** Shows the first lines, and perhaps the last ones, of the blocks around a line. */
    void outline(int index, boolean closers, boolean everyBlock) {
        for (int outer = index < text.size() ? layout.parent(index) : -1; outer >= 0; outer = layout.parent(outer)) {
            int head = layout.head(outer);
            if (everyBlock
                    || text.declarations().defines(head)
                    || text.opensType(head)
                    || outer == layout.parent(index)) {
                shown.set(head, outer - head < 4 ? outer + 1 : head + 1);
                if (closers && layout.opener(layout.end(head)) >= 0) {
                    shown.set(layout.end(head));
                }
            }
        }
    }

    /** Shows lines that do not change, as authors do to say where they are. */
    void landmark() {
        int index = random.nextInt(text.size());
        switch (random.nextInt(3)) {
            case 0 -> shown.set(0, Math.min(text.size(), 1 + random.nextInt(3)));
            case 1 -> shown.set(Math.max(0, text.size() - 1 - random.nextInt(2)), text.size());
            default -> {
                int head = ChangeDiff.functionAround(text, index);
                if (head >= 0) {
                    shown.set(head, chance(0.6) ? head + 1 : Math.min(layout.end(head) + 1, head + 15));
                }
            }
        }
    }

    /** Hides the inside of a block whose lines have only moved right, into a new block. */
    void hideWrapped(ChangeDiff.Block block) {
        int lines = block.oldTo() - block.oldFrom();
        for (int from = block.from() + 1; lines > 0 && from + lines <= block.to(); from++) {
            int start = from;
            if (layout.parent(from) >= block.from()
                    && ChangeDiff.isWhole(text, from, from + lines)
                    && IntStream.range(0, lines)
                            .allMatch(at -> text.text(start + at)
                                    .strip()
                                    .equals(diff.before
                                            .text(block.oldFrom() + at)
                                            .strip()))) {
                shown.clear(from, from + lines);
                return;
            }
        }
    }

    /** Hides the bodies of unchanged blocks, and runs of unchanged statements, inside the functions that are shown. */
    void hideUnchangedStatements() {
        for (int from = shown.nextSetBit(1); from >= 0; from = shown.nextSetBit(from + 1)) {
            int parent = layout.parent(from);
            if (parent < 0
                    || !shown.get(parent)
                    || !shown.get(from - 1)
                    || layout.head(from) != from
                    || !chance(parent == from - 1 ? 0.6 : 0.2)) {
                continue;
            }
            int to = from;
            while (to < text.size()
                    && layout.parent(to) == parent
                    && !layout.isCloser(to)
                    && shown.nextClearBit(from) > layout.end(to)
                    && diff.isUnchanged(from, Math.max(to, layout.end(to)) + 1)) {
                to = Math.max(to, layout.end(to)) + 1;
            }
            boolean replacesNext = !diff.isUnchanged(to, to + 1) || !diff.isUnchanged(from - 1, from);
            if (to - from > 1 && (!replacesNext || chance(0.5))) {
                shown.clear(from, to);
            }
        }
    }

    /** Goes on after a new definition with the first line of the next one, as if that had no comment. */
    void skipCommentBelow(ChangeDiff.Block block) {
        int head = text.declarations().afterLead(block.to(), text.size() - 1);
        if (!block.removes()
                && head > block.to()
                && shown.get(block.to())
                && !markerBefore.get(block.to())
                && layout.isComment(block.to())
                && text.leadingCommentStart(head) == block.to()
                && diff.isUnchanged(block.to(), head + 1)) {
            shown.clear(block.to(), head);
            unmarked.set(block.to(), head);
            shown.set(head);
        }
    }

    /** A marker for a line or two is not worth writing. */
    void joinCloseHunks(int distance) {
        for (int from = shown.nextClearBit(0); from < text.size(); ) {
            int to = shown.nextSetBit(from) < 0 ? text.size() : shown.nextSetBit(from);
            if (to - from <= distance && !markerBefore.get(from) && !markerBefore.get(to) && !unmarked.get(from)) {
                shown.set(from, to);
            }
            from = shown.nextClearBit(to);
        }
    }

    /** Forgets some of the markers between hunks. */
    void forgetMarkers(double share) {
        for (int from = shown.nextClearBit(Math.max(0, shown.nextSetBit(0))); shown.nextSetBit(from) >= 0; ) {
            int to = shown.nextSetBit(from);
            if (chance(share) && IntStream.range(from, to).anyMatch(text.declarations()::defines)) {
                unmarked.set(from, to);
            }
            from = shown.nextClearBit(to);
        }
    }

    /** A changed line that is much like the old one needs no context beyond it, and some authors give none anyway. */
    private boolean explainsItself(ChangeDiff.Block block, int index, int old) {
        if (!block.adds()) {
            return false;
        }
        Vocabulary words = diff.before.vocabulary();
        String name = text.declarations().subject(index);
        double similarity = words.bagOf(text.text(index)).similarity(words.bag(old));
        double covered = words.union(words::bag, block.oldFrom(), block.oldTo())
                .shareIn(words.union(at -> words.bagOf(text.text(at)), block.from(), block.to()));
        return similarity >= 0.5
                || (text.leadingCommentStart(text.declarations().afterLead(index, text.size() - 1)) == index
                        && layout.isComment(index)
                        && diff.before.layout().isComment(old)
                        && chance(0.7))
                || (!name.isEmpty() && name.equals(diff.before.declarations().subject(old)))
                || chance(covered >= 0.6 || similarity >= 0.3 ? 0.35 : 0.03);
    }

    /** Tells whether the old text of a hunk stands in the file more than once. */
    private boolean isRepeated(ChangeDiff.Block block, int from, int to) {
        IndexedFile old = diff.before;
        int start = Math.max(0, block.oldFrom() - (block.from() - from));
        int length = Math.min(old.size(), block.oldTo() + to - block.to()) - start;
        return length <= 0
                || Arrays.stream(old.places(old.keyId(start)))
                        .anyMatch(other -> other != start
                                && other + length <= old.size()
                                && IntStream.range(0, length)
                                        .allMatch(at -> old.keyId(other + at) == old.keyId(start + at)));
    }

    private int snappedStart(int from) {
        int function = from < text.size() ? ChangeDiff.functionAround(text, from) : -1;
        if (function >= 0 && from - function < 5 && chance(0.4)) {
            return chance(0.3) ? text.leadingCommentStart(function) : function;
        }
        return from < text.size() && layout.isComment(from) && chance(0.5) ? text.leadingCommentStart(from) : from;
    }

    private int snappedEnd(int from, int to) {
        int end = to;
        if (to > from && layout.end(to - 1) < to + 6 && chance(0.3)) {
            end = Math.max(to, layout.end(to - 1) + 1);
        }
        for (boolean closing = chance(0.35); closing && end < text.size() && end < to + 8 && layout.isCloser(end); ) {
            end++;
        }
        return end;
    }

    private boolean hasWord(int from, int to) {
        return IntStream.range(from, to)
                .anyMatch(index -> text.text(index).strip().length() > 4);
    }

    private int jitter(int usual) {
        return Math.max(0, usual + random.nextInt(3) - 1 + (chance(0.05) ? random.nextInt(8) : 0));
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
