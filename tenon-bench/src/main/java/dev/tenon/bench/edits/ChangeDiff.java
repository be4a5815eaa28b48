package dev.tenon.bench.edits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import dev.tenon.source.language.Language;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** The changed blocks of a file. They count the lines that are not blank, as a {@link IndexedFile} does. */
final class ChangeDiff {
    final FileChange change;
    final IndexedFile before;
    final IndexedFile after;
    final List<Block> blocks = new ArrayList<>();

    /** The old lines from {@code oldFrom} to {@code oldTo} became the new ones from {@code from} to {@code to}. */
    record Block(int oldFrom, int oldTo, int from, int to) {
        boolean adds() {
            return from < to;
        }

        boolean removes() {
            return oldFrom < oldTo;
        }

        Block moved(int by) {
            return new Block(oldFrom + by, oldTo + by, from + by, to + by);
        }
    }

    ChangeDiff(FileChange change) {
        this.change = change;
        before = new IndexedFile(change.before(), Language.of(change.path()));
        after = new IndexedFile(change.after(), Language.of(change.path()));
        new HistogramDiff()
                .diff(RawTextComparator.WS_IGNORE_TRAILING, filled(before), filled(after))
                .forEach(edit ->
                        blocks.add(new Block(edit.getBeginA(), edit.getEndA(), edit.getBeginB(), edit.getEndB())));
        for (int at = 0; at < blocks.size(); at++) {
            blocks.set(at, slid(at));
        }
    }

    int size() {
        return blocks.stream().mapToInt(block -> block.to() - block.from()).sum();
    }

    /** Returns the old index of the boundary before a new line, taking what was removed there to lie after it. */
    int oldIndex(int index) {
        int offset = 0;
        for (Block block : blocks) {
            offset = block.from() < index ? block.oldTo() - Math.min(block.to(), index) : offset;
        }
        return index + offset;
    }

    boolean removesDefinition(Block block) {
        return IntStream.range(block.oldFrom(), block.oldTo())
                .filter(before.declarations()::defines)
                .mapToObj(before.declarations()::subject)
                .anyMatch(name -> after.linesDeclaring(name).length < before.linesDeclaring(name).length);
    }

    /** Tells whether some new lines, and the gaps between them, are as they were. */
    boolean isUnchanged(int from, int to) {
        return blocks.stream()
                .noneMatch(block -> block.adds()
                        ? block.from() < to && from < block.to()
                        : from <= block.from() && block.from() <= to);
    }

    boolean isNew(int index) {
        return blocks.stream().anyMatch(block -> block.from() <= index && index < block.to());
    }

    /** Returns the first line of the outermost function that a line is in or starts; -1 if there is none. */
    static int functionAround(IndexedFile text, int index) {
        int function = -1;
        for (int at = index; at >= 0 && at < text.size(); at = text.layout().parent(at)) {
            int head = text.layout().head(at);
            function = text.declarations().role(head) == LineRole.FUNCTION ? head : function;
        }
        return function;
    }

    /** Returns the first line of the function that holds a block in the new text; -1 if none does. */
    int functionAround(Block block) {
        int function = functionAround(after, block.adds() ? block.from() : block.from() - 1);
        int old = functionAround(before, block.removes() ? block.oldFrom() : block.oldFrom() - 1);
        return function >= 0
                        && old >= 0
                        && block.to() <= after.layout().end(function) + 1
                        && block.oldTo() <= before.layout().end(old) + 1
                        && after.declarations()
                                .subject(function)
                                .equals(before.declarations().subject(old))
                ? function
                : -1;
    }

    /** Tells whether some lines are whole statements. */
    static boolean isWhole(IndexedFile text, int from, int to) {
        int at = from;
        while (at < to
                && text.layout().head(at) == at
                && text.layout().indent(at) <= text.layout().indent(from) + 1
                && !text.layout().isCloser(at)) {
            at = Math.max(at, text.layout().end(at)) + 1;
        }
        return at == to;
    }

    /** A block that only adds or only removes can often be moved; an author sees it where it is whole statements. */
    private Block slid(int at) {
        Block block = blocks.get(at);
        if (block.adds() == block.removes()) {
            return block;
        }
        IndexedFile text = block.adds() ? after : before;
        int from = block.adds() ? block.from() : block.oldFrom();
        int to = block.adds() ? block.to() : block.oldTo();
        int room = block.from() - (at == 0 ? 0 : blocks.get(at - 1).to());
        int roomBelow = (at + 1 < blocks.size() ? blocks.get(at + 1).from() : after.size()) - block.to();
        int least = 0;
        while (-least < room && text.text(from + least - 1).equals(text.text(to + least - 1))) {
            least--;
        }
        int most = 0;
        while (most < roomBelow && text.text(from + most).equals(text.text(to + most))) {
            most++;
        }
        return block.moved(IntStream.rangeClosed(least, most)
                .boxed()
                .max(Comparator.comparingInt(
                        by -> (isWhole(text, from + by, to + by) ? 2 : 0) + (text.blanksBefore(from + by) > 0 ? 1 : 0)))
                .orElse(0));
    }

    private static RawText filled(IndexedFile text) {
        return new RawText(IntStream.range(0, text.size())
                .mapToObj(index -> text.text(index) + "\n")
                .collect(joining())
                .getBytes(UTF_8));
    }
}
