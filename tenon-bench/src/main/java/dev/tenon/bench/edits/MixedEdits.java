package dev.tenon.bench.edits;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Writes a change as a model might. The shares of the manners and slips are estimates from reading real edits. */
final class MixedEdits {
    private static final int MAX_BLOCKS = 45;
    private static final int MAX_NEW_LINES = 300;
    private static final int MAX_WHOLE_FILE_LENGTH = 400;

    private static final LazyEditWriter.Slips SLIPS = new LazyEditWriter.Slips(0.3, 0.25, 0.3, 0.05, 0.05, 0.04, 0.1);
    private static final LazyEditWriter.Slips CHAT = new LazyEditWriter.Slips(0.65, 0.65, 0.1, 0.02, 0.05, 0.04, 0.5);
    private static final LazyEditWriter.Slips NO_MARKERS = new LazyEditWriter.Slips(1, 1, 0, 0.03, 0.05, 0, 0.5);

    /** The share of edits that come again after they were merged, and must then change nothing. */
    private static final double SENT_TWICE = 0.015;

    private final Random random;

    MixedEdits(Random random) {
        this.random = random;
    }

    Optional<GeneratedEdit> write(FileChange whole) {
        ChangeDiff full = new ChangeDiff(whole);
        ChangeDiff diff = chance(0.25) ? cropped(full).orElse(full) : full;
        if (diff.blocks.isEmpty() || diff.blocks.size() > MAX_BLOCKS || diff.size() > MAX_NEW_LINES) {
            return Optional.empty();
        }
        ShownLines lines = new ShownLines(diff, random);
        List<ChangeDiff.Block> unshown = new ArrayList<>();
        LazyEditWriter.Slips slips = SLIPS;
        double manner = random.nextDouble();
        if (diff.after.size() < MAX_WHOLE_FILE_LENGTH
                && chance(diff.after.size() < 30 || 4 * diff.size() > diff.after.size() ? 0.35 : 0.03)) {
            lines.wholeFile();
            slips = NO_MARKERS;
        } else if (manner < 0.05) {
            lines.gitHunks(2 + random.nextInt(2));
        } else if (manner < 0.35) {
            slips = !functions(diff, lines, unshown) ? NO_MARKERS : chance(0.5) ? SLIPS : CHAT;
        } else {
            hunks(diff, lines, unshown, manner < 0.52);
        }
        if (lines.shown.isEmpty()) {
            return Optional.empty();
        }
        // Authors hardly ever remove a definition without saying so.
        List<ChangeDiff.Block> mentioned = diff.blocks.stream()
                .filter(block -> unshown.contains(block) || (diff.removesDefinition(block) && chance(0.85)))
                .toList();
        double kind = mentioned.isEmpty() ? random.nextDouble() : 1;
        String instruction = kind < 0.2
                ? ""
                : kind < 0.33 ? whole.message() : new InstructionWriter(diff, random).describe(mentioned);
        String update = new LazyEditWriter(diff, lines, random).write(slips);
        FileChange change =
                chance(SENT_TWICE) ? diff.change.between(diff.change.after(), diff.change.after()) : diff.change;
        return Optional.of(new GeneratedEdit(change, update, instruction, Optional.empty()));
    }

    /** Shows whole functions, and returns whether markers stand between them. */
    private boolean functions(ChangeDiff diff, ShownLines lines, List<ChangeDiff.Block> unshown) {
        boolean withLead = chance(0.5);
        boolean skipsDocstrings = chance(0.2);
        boolean marked = chance(0.75);
        for (ChangeDiff.Block block : diff.blocks) {
            int head = ChangeDiff.functionAround(diff.after, block.adds() ? block.from() : block.from() - 1);
            boolean isNewDefinition = !block.removes() && head >= block.from();
            if (isLeftToInstruction(diff, block)) {
                unshown.add(block);
            } else if (diff.functionAround(block) >= 0 && diff.after.layout().end(head) - head < 100) {
                lines.function(head, withLead);
            } else {
                lines.withContext(block, isNewDefinition ? 1 : 2);
                // Context is often the whole of a short neighbour, and a function that was renamed is shown whole.
                for (int end : new int[] {block.from() - 1, block.from(), block.to() - 1, block.to()}) {
                    int neighbour = ChangeDiff.functionAround(diff.after, end);
                    if (neighbour >= 0
                            && lines.shown.get(end)
                            && diff.after.layout().end(neighbour) - neighbour < 30
                            && chance(0.6)) {
                        lines.function(neighbour, withLead);
                    }
                }
            }
        }
        if (skipsDocstrings) {
            diff.blocks.stream()
                    .mapToInt(diff::functionAround)
                    .filter(head -> head >= 0 && lines.shown.get(head))
                    .forEach(lines::skipDocstring);
        }
        if (chance(0.3)) {
            lines.outline(
                    Math.max(0, ChangeDiff.functionAround(diff.after, lines.shown.length() - 1)), chance(0.7), false);
        }
        lines.forgetMarkers(marked ? 0.15 : 1);
        if (marked && chance(0.45)) {
            lines.hideUnchangedStatements();
        }
        return marked;
    }

    private void hunks(ChangeDiff diff, ShownLines lines, List<ChangeDiff.Block> unshown, boolean outlined) {
        int usual = List.of(0, 0, 1, 1, 1, 2, 2, 2, 3, 5).get(random.nextInt(outlined ? 5 : 10));
        boolean closers = chance(0.6);
        boolean everyBlock = chance(0.3);
        for (ChangeDiff.Block block : diff.blocks) {
            int head = diff.after.declarations().afterLead(block.from(), diff.after.size() - 1);
            boolean whole = !block.removes() && ChangeDiff.isWhole(diff.after, block.from(), block.to());
            LineRole role = diff.after.declarations().role(head);
            int parent = diff.after.layout().parent(head);
            boolean member = parent >= 0
                    && (diff.after.opensType(parent)
                            || diff.after.layout().isCloser(Math.min(block.to(), diff.after.size() - 1))
                            || block.to() > diff.after.layout().end(parent));
            if (isLeftToInstruction(diff, block)) {
                unshown.add(block);
            } else if (whole
                    && chance(
                            outlined && member
                                    ? 0.7
                                    : block.to() == diff.after.size()
                                            ? 0.4
                                            : role.isDefinition() || role == LineRole.IMPORT ? 0.1 : 0.01)) {
                lines.alone(block);
            } else {
                lines.withContext(block, usual);
            }
            if (outlined && !unshown.contains(block)) {
                lines.outline(block.adds() ? head : Math.max(0, block.from() - 1), closers, everyBlock);
            }
        }
        if (chance(0.12)) {
            lines.landmark();
        }
        lines.joinCloseHunks(outlined ? 0 : random.nextInt(4));
        diff.blocks.stream().filter(block -> chance(0.4)).forEach(lines::hideWrapped);
        lines.forgetMarkers(0.008);
        diff.blocks.stream().filter(block -> chance(0.5)).forEach(lines::skipCommentBelow);
    }

    /** Some authors do not show the old place of a definition that they move, or remove along with its uses. */
    private boolean isLeftToInstruction(ChangeDiff diff, ChangeDiff.Block block) {
        int head = diff.before.declarations().afterLead(block.oldFrom(), block.oldTo());
        String name = diff.before.declarations().subject(head);
        return !block.adds()
                && diff.blocks.size() > 1
                && diff.before.declarations().defines(head)
                && diff.before.layout().end(head) + 1 == block.oldTo()
                && (diff.after.linesDeclaring(name).length > 0 || diff.before.linesWith(name).length > 1)
                && chance(0.5);
    }

    /** Cuts both texts down to the function of one change, perhaps with its neighbours, since many files are that small. */
    private Optional<ChangeDiff> cropped(ChangeDiff diff) {
        int head =
                diff.blocks.isEmpty() ? -1 : diff.functionAround(diff.blocks.get(random.nextInt(diff.blocks.size())));
        if (head < 0) {
            return Optional.empty();
        }
        Layout layout = diff.after.layout();
        int from = head;
        int to = layout.end(head) + 1;
        for (int more = random.nextInt(4); more > 0; more--) {
            int next = ChangeDiff.functionAround(
                    diff.after,
                    random.nextBoolean()
                            ? diff.after.leadingCommentStart(from) - 1
                            : diff.after.declarations().afterLead(to, diff.after.size()));
            if (next >= 0 && layout.parent(next) == layout.parent(head)) {
                from = Math.min(from, next);
                to = Math.max(to, layout.end(next) + 1);
            }
        }
        int oldFrom = diff.oldIndex(from);
        int oldLast = ChangeDiff.functionAround(diff.before, diff.oldIndex(to) - 1);
        if (oldLast < oldFrom || !diff.before.declarations().defines(oldFrom)) {
            return Optional.empty();
        }
        boolean inType = layout.parent(head) >= 0 && diff.after.language().has(Language.Trait.OVERLOADS);
        String opener = inType ? "class Part {\n" : "";
        String closer = inType ? "}\n" : "";
        int dedent = inType ? 0 : Indent.length(diff.after.text(head));
        return Optional.of(new ChangeDiff(diff.change.between(
                opener + part(diff.before, oldFrom, diff.before.layout().end(oldLast) + 1, dedent) + closer,
                opener + part(diff.after, from, to, dedent) + closer)));
    }

    private static String part(IndexedFile text, int from, int to, int dedent) {
        return text.lines().subList(text.line(from), text.line(to - 1) + 1).stream()
                .map(line -> line.substring(Math.min(dedent, Indent.length(line))) + "\n")
                .collect(joining());
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
