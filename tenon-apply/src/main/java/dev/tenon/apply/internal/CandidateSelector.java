package dev.tenon.apply.internal;

import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.render.Renderer;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.apply.internal.verify.EditLines;
import dev.tenon.apply.internal.verify.RemovalCheck;
import dev.tenon.apply.internal.verify.Verifier;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * Checks ranked candidates, and decides between the best one and a question. A check costs a parse, so a candidate is
 * checked only while it could change the decision.
 */
public final class CandidateSelector {
    /** The odds that a model meant a text with a syntax error, a doubled definition or an implausible place, as a logarithm. */
    private static final double UNSOUND = Math.log(0.002);

    /** The odds that it meant a line to go although nothing shows that. */
    private static final double UNSUPPORTED = Math.log(0.3);

    /** Likewise for a whole definition or docstring, if the instruction removes nothing. */
    private static final double SKIPPED = Math.log(0.002);

    private static final int MAX_CHECKED = 8;
    private static final int MAX_CHOICES = 3;

    private final List<Entry> entries;
    private final IndexedFile file;
    private final Verifier verifier;
    private int checked;

    private static final class Entry {
        final Candidate candidate;
        final CandidateChecks checks;
        double score;
        Optional<MergedText> draft = Optional.empty();
        Optional<Refusal> fault = Optional.empty();
        OptionalInt unsupported = OptionalInt.empty();

        Entry(Candidate candidate) {
            this.candidate = candidate;
            checks = new CandidateChecks(candidate);
            score = candidate.score();
        }
    }

    /** Takes at least one candidate. */
    public CandidateSelector(List<Candidate> candidates) {
        entries = new ArrayList<>(candidates.stream().map(Entry::new).toList());
        file = candidates.get(0).input().file();
        verifier = new Verifier(file);
    }

    /** Returns the best text if it is probable enough and passes the checks; else a refusal. */
    public Outcome decide(double minConfidence, double maxLossRisk) {
        while (true) {
            entries.sort(Comparator.comparingDouble(entry -> -entry.score));
            Entry best = entries.get(0);
            if (best.draft.isEmpty()) {
                check(best);
                continue;
            }
            if (best.fault.isPresent()) {
                return best.fault.get();
            }

            BitSet open = best.candidate.removedAtOpenEnds();
            if (best.unsupported.isEmpty()
                    && !best.checks.onlyAppendsStatement()
                    && !best.checks.guessesAmongNamesakes()
                    && !(best.checks.deletesByInstruction(open) && mayOnlyAdd())
                    && probability(entry -> entry.equals(best)) >= minConfidence
                    && probability(entry -> keepsAnyOf(entry, open)) <= maxLossRisk) {
                return best.draft.get();
            }
            Optional<Entry> next =
                    entries.stream().filter(entry -> entry.draft.isEmpty()).findFirst();
            if (next.isEmpty() || checked >= MAX_CHECKED) {
                return question(best);
            }
            check(next.get());
        }
    }

    private void check(Entry entry) {
        checked++;
        MergedText draft = Renderer.render(entry.candidate);
        MergeInput input = entry.candidate.input();
        entry.draft = Optional.of(draft);
        entry.fault = verifier.check(draft);
        entry.unsupported = new RemovalCheck(file, new EditLines(input.snippet()), input.instruction())
                .unsupported(Lines.of(draft.text()));
        // A definition or docstring stays unless something speaks of removing it.
        boolean skipped = entry.unsupported.stream().anyMatch(this::startsDefinitionOrDocstring)
                && !input.instruction().asksTo(Instruction.Action.REMOVE);
        entry.score += (entry.fault.isPresent() || entry.checks.isImplausible() ? UNSOUND : 0)
                + (skipped ? SKIPPED : entry.unsupported.isPresent() ? UNSUPPORTED : 0);
    }

    private boolean startsDefinitionOrDocstring(int index) {
        return file.declarations().defines(file.declarations().afterLead(index, file.size() - 1))
                || file.declarations().role(file.layout().head(index)) == LineRole.DOCSTRING;
    }

    /** Tells whether the edit can be read as a pure addition. No instruction makes such an edit remove a line unasked. */
    private boolean mayOnlyAdd() {
        return entries.stream()
                .map(entry -> entry.candidate)
                .anyMatch(candidate -> candidate.removedLines().isEmpty()
                        && candidate.newRows().findAny().isPresent());
    }

    private double probability(Predicate<Entry> test) {
        double all = 0;
        double part = 0;
        for (Entry entry : entries) {
            double odds = Math.exp(entry.score - entries.get(0).score);
            all += odds;
            part += test.test(entry) ? odds : 0;
        }
        return part / all;
    }

    private boolean keepsAnyOf(Entry entry, BitSet removed) {
        BitSet kept = entry.candidate.keptLines();
        kept.and(removed);
        return kept.stream().anyMatch(index -> file.vocabulary().bag(index).hasWord());
    }

    private Refusal question(Entry best) {
        List<MergedText> choices = entries.stream()
                .filter(entry -> entry.fault.isEmpty())
                .flatMap(entry -> entry.draft.stream())
                .filter(draft -> !draft.text().equals(file.lines().text()))
                .limit(MAX_CHOICES)
                .toList();
        String why = best.unsupported.isEmpty()
                ? "The edit fits the file in more than one way."
                : "Nothing in the edit shows that " + Refusal.lines(List.of(file.line(best.unsupported.getAsInt())))
                        + " (" + Refusal.quote(file.text(best.unsupported.getAsInt())) + ") is to go.";
        return choices.isEmpty() ? best.fault.orElse(Refusal.UNCHANGED) : Choices.offer(why, file.lines(), choices);
    }
}
