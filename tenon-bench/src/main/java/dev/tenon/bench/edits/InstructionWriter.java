package dev.tenon.bench.edits;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.words.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes the sentence that an author might send with a change. Like a real one, it leaves things out. */
final class InstructionWriter {
    private static final int MAX_CLAUSES = 4;

    private final ChangeDiff diff;
    private final Random random;

    InstructionWriter(ChangeDiff diff, Random random) {
        this.diff = diff;
        this.random = random;
    }

    /** Describes the change, with a clause for each of some blocks and for a few of the others. */
    String describe(List<ChangeDiff.Block> mentioned) {
        Set<String> clauses = new LinkedHashSet<>();
        mentioned.forEach(block -> clauses.add(clause(block)));
        List<ChangeDiff.Block> blocks = new ArrayList<>(diff.blocks);
        // An author speaks of the large changes first, and of whole definitions before all.
        blocks.sort(
                Comparator.comparingInt(block -> -(block.to() - block.from()) - 2 * (block.oldTo() - block.oldFrom())));
        for (ChangeDiff.Block block : blocks) {
            if (clauses.isEmpty() || (clauses.size() < MAX_CLAUSES && random.nextInt(5) < 4)) {
                clauses.add(clause(block));
            }
        }
        String bystander = definitionIn(diff.after, random.nextInt(diff.after.size()), diff.after.size());
        String aside = bystander.isEmpty() || random.nextInt(8) > 0
                ? ""
                : pick(" Do not remove %s.", " Keep %s as it is.", " %s was merged last week.", " It works like %s.")
                        .formatted(bystander);
        return pick("I will ", "", "Please ") + String.join(pick(", ", " and ", ", and "), clauses) + "." + aside;
    }

    private String clause(ChangeDiff.Block block) {
        String added = definitionIn(diff.after, block.from(), block.to());
        String removed = definitionIn(diff.before, block.oldFrom(), block.oldTo());
        added = diff.before.linesDeclaring(added).length > 0 && !added.equals(removed) && block.removes() ? "" : added;
        int function = ChangeDiff.functionAround(diff.after, Math.min(block.from(), diff.after.size() - 1));
        String where = function < 0 || random.nextBoolean()
                ? ""
                : " in " + diff.after.declarations().subject(function);
        String fresh = word(diff.after, block.from(), block.to(), diff.before);
        String old = word(diff.before, block.oldFrom(), block.oldTo(), diff.after);
        if (!removed.isEmpty() && !removed.equals(added)) {
            if (diff.after.linesDeclaring(removed).length >= diff.before.linesDeclaring(removed).length) {
                return pick("move %s", "update %s", "extract %s").formatted(removed);
            }
            return added.isEmpty()
                    ? pick(
                                    "remove %s",
                                    "delete the %s function",
                                    "drop the unused %s",
                                    "inline %s",
                                    "remove the %2$s feature")
                            .formatted(removed, removed.replaceFirst("(?<=\\p{Ll}{4})[_\\p{Lu}].*", ""))
                    : pick("rename %s to %s", "replace %s with %s", "turn %s into %s", "switch to %2$s")
                            .formatted(removed, added);
        }
        if (!block.removes()) {
            return added.isEmpty()
                    ? pick("add %s", "add a check for %s", "handle %s", "add support for %s", "use %s")
                                    .formatted(fresh)
                            + (block.to() == diff.after.size() ? place(block) : where)
                    : pick("add %s", "add a %s helper", "introduce %s", "implement %s")
                                    .formatted(added)
                            + place(block);
        }
        if (!block.adds()) {
            return pick("remove %s", "drop the %s call", "stop using %s", "simplify the code")
                            .formatted(old)
                    + where;
        }
        // An author says "add" of lines that keep their words, and seldom of lines that lose some.
        Vocabulary words = diff.before.vocabulary();
        boolean grows = words.union(words::bag, block.oldFrom(), block.oldTo())
                        .shareIn(words.union(at -> words.bagOf(diff.after.text(at)), block.from(), block.to()))
                > 0.9;
        return (random.nextInt(12) < (grows ? 8 : 1)
                                ? pick("add %2$s", "add %2$s", "pass %2$s", "support %2$s")
                                : pick(
                                        "replace %s with %s",
                                        "use %2$s instead of %1$s",
                                        "change %s to %s",
                                        "update %2$s",
                                        "fix %2$s",
                                        "rename %s to %s",
                                        "remove %s"))
                        .formatted(old, fresh)
                + where;
    }

    private String place(ChangeDiff.Block block) {
        int above = ChangeDiff.functionAround(diff.after, block.from() - 1);
        int below = diff.after.declarations().afterLead(block.to(), diff.after.size());
        return switch (block.to() == diff.after.size() && random.nextBoolean() ? 3 : random.nextInt(6)) {
            case 0, 1 -> above < 0 ? "" : " after " + diff.after.declarations().subject(above);
            case 2 ->
                diff.after.declarations().defines(below)
                        ? " before " + diff.after.declarations().subject(below)
                        : "";
            case 3 -> block.to() >= diff.after.size() - 1 ? " at the end" : block.from() == 0 ? " at the top" : "";
            default -> "";
        };
    }

    private static String definitionIn(IndexedFile text, int from, int to) {
        return IntStream.range(from, to)
                .filter(text.declarations()::defines)
                .mapToObj(text.declarations()::subject)
                .findFirst()
                .orElse("");
    }

    /** Returns a word of some lines that the other version has less often. */
    private String word(IndexedFile text, int from, int to, IndexedFile other) {
        List<String> words = IntStream.range(from, Math.min(to, from + 10))
                .mapToObj(text::text)
                .flatMap(line -> Arrays.stream(line.split("\\W+")))
                .filter(word -> word.length() > 3 && other.linesWith(word).length < text.linesWith(word).length)
                .toList();
        return words.isEmpty() || random.nextInt(3) == 0 ? "it" : words.get(random.nextInt(words.size()));
    }

    private String pick(String... texts) {
        return texts[random.nextInt(texts.length)];
    }
}
