package dev.tenon.apply.internal.lattice;

import dev.tenon.apply.internal.align.LineSimilarity;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.ConflictMarkers;
import dev.tenon.apply.internal.text.IndexedFile;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Adds the readings in which lines go from under a marker, because the edit or its instruction implies it. */
public final class UnshownRemovals {
    private static final int MAX_EXTENDED = 5;
    private static final int MAX_DEFINITIONS = 20;

    private UnshownRemovals() {}

    /** Returns the candidates with such readings of the best of them. Those start with the score of their source. */
    public static List<Candidate> addTo(List<Candidate> candidates, EdgeTexts texts) {
        Map<TextHash, Candidate> all = new LinkedHashMap<>();
        candidates.stream()
                .map(UnshownRemovals::withWholeConflicts)
                .forEach(candidate -> all.putIfAbsent(texts.of(candidate), candidate));
        for (Candidate source : all.values().stream().limit(MAX_EXTENDED).toList()) {
            IndexedFile file = source.input().file();
            Candidate shorter = source;
            for (int head : obsoleteDefinitions(source)) {
                shorter = shorter.without(
                        file.leadingCommentStart(head), file.layout().end(head) + 1);
            }
            all.putIfAbsent(texts.of(shorter), shorter);
        }
        return List.copyOf(all.values());
    }

    /**
     * Returns the first lines of the definitions that a candidate keeps although it writes them again elsewhere, or
     * although it removes their last use and the instruction points to them.
     */
    public static List<Integer> obsoleteDefinitions(Candidate candidate) {
        MergeInput input = candidate.input();
        IndexedFile file = input.file();
        BitSet kept = candidate.keptLines();
        Set<Integer> heads = new TreeSet<>();
        candidate
                .newRows()
                .filter(row -> input.snippet().declarations().defines(row))
                .filter(row -> input.similarity().places(row).length == 1
                        && !input.similarity().isInNewBlock(row))
                .filter(row -> isSameDefinition(input, row, input.similarity().places(row)[0]))
                .map(row -> input.similarity().places(row)[0])
                .forEach(heads::add);
        if (input.instruction().asksTo(Instruction.Action.REMOVE)) {
            BitSet removed = candidate.removedLines();
            for (int head = kept.nextSetBit(0); head >= 0; head = kept.nextSetBit(head + 1)) {
                if (file.layout().end(head) > head && file.declarations().defines(head)) {
                    String name = file.declarations().subject(head);
                    if (input.instruction().hintsAtRemovalOf(name)
                            && Arrays.stream(file.linesDeclaring(name))
                                            .filter(file.declarations()::defines)
                                            .count()
                                    == 1
                            && Arrays.stream(file.linesWith(name)).anyMatch(removed::get)
                            && !candidate.uses(name, head, removed)) {
                        heads.add(head);
                    }
                }
            }
        }
        return heads.stream()
                .filter(head -> kept.nextClearBit(head) > file.layout().end(head))
                .limit(MAX_DEFINITIONS)
                .toList();
    }

    /** Members of different types often have the same first line. */
    private static boolean isSameDefinition(MergeInput input, int row, int index) {
        return input.similarity().scope(row, input.similarity().outerLine(index)) != LineSimilarity.Scope.OTHER
                || input.instruction().asksTo(Instruction.Action.MOVE);
    }

    private static boolean restates(Edge edge, ConflictMarkers.Conflict conflict) {
        LineSimilarity similarity = edge.input().similarity();
        return edge.kind() == Edge.Kind.REPLACE
                && (edge.indexEnd() == conflict.first() || edge.index() == conflict.last() + 1)
                && IntStream.range(edge.row(), edge.rowEnd())
                        .anyMatch(row -> IntStream.range(conflict.first(), conflict.last())
                                .anyMatch(index ->
                                        similarity.bag(row).hasWord() && similarity.resemblance(row, index) >= 0.5));
    }

    /** An edit that removes a marker of a merge conflict, or writes its lines again beside it, resolves it: all markers go, and a side that it does not show. */
    private static Candidate withWholeConflicts(Candidate candidate) {
        IndexedFile file = candidate.input().file();
        Candidate result = candidate;
        for (ConflictMarkers.Conflict conflict : file.conflicts()) {
            int[] markers = IntStream.rangeClosed(conflict.first(), conflict.last())
                    .filter(index -> ConflictMarkers.isMarker(file.text(index)))
                    .toArray();
            BitSet kept = candidate.keptLines();
            if (Arrays.stream(markers).anyMatch(candidate.removedLines()::get)
                    || candidate.path().stream().anyMatch(edge -> restates(edge, conflict))) {
                for (int side = 0; side + 1 < markers.length; side++) {
                    boolean shown = kept.nextClearBit(markers[side] + 1) < markers[side + 1];
                    result = result.without(markers[side], shown ? markers[side] + 1 : markers[side + 1]);
                }
                result = result.without(conflict.last(), conflict.last() + 1);
            }
        }
        return result;
    }
}
