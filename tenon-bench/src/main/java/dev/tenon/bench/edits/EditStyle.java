package dev.tenon.bench.edits;

import java.util.Optional;
import java.util.Random;

/** The ways in which a change is written as a lazy edit. */
public enum EditStyle {
    /** Git's hunks with three lines of context, and no instruction. */
    THREE_LINES,
    /** Each changed function in full between markers, and no instruction. Only for changes inside functions. */
    WHOLE_FUNCTIONS,
    /** A member is taken out of a type of the new text, and sent back under the type's first line with no context. */
    MEMBER,
    /** One of the manners in which models write, with their slips and an instruction. */
    MIXED;

    /** Returns the edit for a change, if it can be written in this style. The same change gives the same edit. */
    public Optional<GeneratedEdit> write(FileChange change, int seed) {
        Random random = new Random(31L * (change.id() + change.path()).hashCode() + seed);
        random.nextLong();
        return switch (this) {
            case THREE_LINES -> Optional.of(threeLines(new ChangeDiff(change), random));
            case WHOLE_FUNCTIONS -> wholeFunctions(new ChangeDiff(change), random);
            case MEMBER -> MemberEdits.write(change, random);
            case MIXED -> new MixedEdits(random).write(change);
        };
    }

    private static GeneratedEdit threeLines(ChangeDiff diff, Random random) {
        ShownLines lines = new ShownLines(diff, random);
        lines.gitHunks(3);
        return plain(diff, lines, random);
    }

    private static Optional<GeneratedEdit> wholeFunctions(ChangeDiff diff, Random random) {
        ShownLines lines = new ShownLines(diff, random);
        boolean withLead = random.nextBoolean();
        for (ChangeDiff.Block block : diff.blocks) {
            int head = diff.functionAround(block);
            if (head < 0) {
                return Optional.empty();
            }
            lines.function(head, withLead);
            lines.markerBefore.set(withLead ? diff.after.leadingCommentStart(head) : head);
            lines.markerBefore.set(diff.after.layout().end(head) + 1);
        }
        return Optional.of(plain(diff, lines, random));
    }

    private static GeneratedEdit plain(ChangeDiff diff, ShownLines lines, Random random) {
        String update = new LazyEditWriter(diff, lines, random).write(LazyEditWriter.Slips.NONE);
        return new GeneratedEdit(diff.change, update, "", Optional.empty());
    }
}
