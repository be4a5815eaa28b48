package dev.tenon.apply.internal.rank;

import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.lattice.EdgeTexts;
import dev.tenon.apply.internal.lattice.UnshownRemovals;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The features of a whole candidate that no single edge can see. */
public final class CandidateFeatures {
    private static final int MAX_NAMES_TRACED = 20;

    private final Features out = new Features();
    private final EdgeTexts texts;

    public CandidateFeatures(EdgeTexts texts) {
        this.texts = texts;
    }

    /** Returns the features of a candidate, which hold until the next call. */
    public Features of(Candidate candidate) {
        MergeInput input = candidate.input();
        out.clear();
        EditFeatures.instruction(input.instruction(), out);
        out.flag("changes nothing", texts.of(candidate).equals(texts.original(input.file())));
        out.count("hunks", input.snippet().hunks().size());
        hunks(candidate);
        names(candidate);
        return out;
    }

    private void hunks(Candidate candidate) {
        MergeInput input = candidate.input();
        int imbalance = 0;
        int unbalancedHunks = 0;
        int idleHunks = 0;
        int unshown = 0;
        boolean changed = false;
        boolean any = false;
        Set<Integer> shifts = new HashSet<>();
        for (Edge edge : candidate.path()) {
            if (!edge.keepsLines()) {
                boolean removesUnshown =
                        !edge.isAnchor() && !edge.anchoredAbove() && !edge.anchoredBelow() && edge.rowCount() == 0;
                unshown += removesUnshown ? 1 : 0;
                imbalance += input.snippet().balance(edge.row(), edge.rowEnd())
                        - input.file().balance(edge.index(), edge.indexEnd());
                changed |= edge.kind() == Edge.Kind.MATCH
                        ? !texts.of(edge).equals(texts.ofLines(edge.index(), edge.indexEnd()))
                        : edge.rowCount() + edge.lineCount() > 0;
                if (!any && edge.isAnchor()) {
                    shifts.add(input.shift(edge.row(), edge.index()));
                }
                any |= edge.isAnchor();
            } else if (edge.kind() == Edge.Kind.MARKER
                    || edge.rowEnd() == input.snippet().size()) {
                unbalancedHunks += imbalance != 0 ? 1 : 0;
                idleHunks += any && !changed ? 1 : 0;
                changed = false;
                any = false;
            }
        }
        out.count("blocks left open or closed twice", Math.abs(imbalance));
        out.count("hunks that end out of balance", unbalancedHunks);
        out.count("hunks that change nothing", idleHunks);
        out.count("different shifts of hunks", shifts.size());
        out.count("removals under a marker", unshown);
    }

    private void names(Candidate candidate) {
        MergeInput input = candidate.input();
        IndexedFile file = input.file();
        Instruction instruction = input.instruction();
        BitSet removed = candidate.removedLines();
        Set<String> written = new HashSet<>();
        int[] doubled = {0, 0};
        candidate.newRows().forEach(row -> {
            String name = input.snippet().declarations().subject(row);
            written.add(name);
            int[] places = input.similarity().places(row);
            doubled[0] += places.length == 1
                            && !removed.get(places[0])
                            && input.similarity().bag(row).hasWord()
                    ? 1
                    : 0;
            doubled[1] += input.snippet().declarations().defines(row)
                            && Arrays.stream(file.linesDeclaring(name))
                                    .anyMatch(index -> !removed.get(index)
                                            && similarScope(input, row, index)
                                            && file.declarations().defines(index))
                    ? 1
                    : 0;
        });
        out.count("unique lines doubled", doubled[0]);
        out.count("definitions doubled", doubled[1]);
        int[] gone = removed.stream()
                .filter(index -> file.declarations().at(index).isPresent()
                        && !written.contains(file.declarations().subject(index)))
                .limit(MAX_NAMES_TRACED)
                .toArray();
        out.count("names gone but still used", (int) Arrays.stream(gone)
                .filter(index -> candidate.uses(file.declarations().subject(index), index, removed))
                .count());
        out.count("definitions gone unasked", (int) Arrays.stream(gone)
                .filter(index -> file.declarations().defines(index)
                        && !instruction.hintsAtRemovalOf(file.declarations().subject(index)))
                .count());
        List<String> obsolete = UnshownRemovals.obsoleteDefinitions(candidate).stream()
                .map(file.declarations()::subject)
                .toList();
        out.count("obsolete definitions kept", obsolete.size());
        out.flag("one of those is asked to go", obsolete.stream().anyMatch(instruction::asksToDelete));
        out.flag("one of those is written again", obsolete.stream().anyMatch(written::contains));
    }

    private static boolean similarScope(MergeInput input, int row, int index) {
        return switch (input.similarity().scope(row, input.similarity().outerLine(index))) {
            case NOT_SHOWN, SAME, SIMILAR -> true;
            case OTHER, NEW -> false;
        };
    }
}
