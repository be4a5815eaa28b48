package dev.tenon.bench.ranker;

import dev.tenon.apply.internal.CandidateSelector;
import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.rank.RankingModel;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.bench.edits.GeneratedEdit;
import dev.tenon.bench.edits.Verdict;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Chooses when to ask, on edits from repositories that the trees never saw. */
final class Calibration {
    private static final float[] CONFIDENCES = {0.5f, 0.6f, 0.7f, 0.8f};
    private static final float[] RISKS = {0.05f, 0.1f, 0.15f, 0.2f, 0.3f};

    /** What each verdict costs, in questions. */
    private static final Map<Verdict, Double> COSTS = Map.of(
            Verdict.RIGHT, 0.0, Verdict.OFFERED, 1.0, Verdict.REFUSED, 1.0, Verdict.WRONG, 3.0, Verdict.LOSSY, 10.0);

    private Calibration() {}

    /** Returns the model with the thresholds that cost least. */
    static RankingModel of(RankingModel model, List<GeneratedEdit> edits, PrintStream log) {
        List<List<Verdict>> verdicts =
                edits.parallelStream().map(edit -> verdicts(model, edit)).toList();
        RankingModel best = model;
        double least = Double.MAX_VALUE;
        for (int setting = 0; setting < CONFIDENCES.length * RISKS.length; setting++) {
            int at = setting;
            double cost = verdicts.stream()
                    .mapToDouble(each -> COSTS.getOrDefault(each.get(at), 0.0))
                    .average()
                    .orElse(0);
            if (cost < least) {
                least = cost;
                best = new RankingModel(
                        model.featureHash(),
                        CONFIDENCES[at / RISKS.length],
                        RISKS[at % RISKS.length],
                        model.edges(),
                        model.whole());
            }
        }
        log.printf(
                Locale.ROOT,
                "least confidence %.2f, most loss risk %.2f: cost %.4f on %d edits%n",
                best.minConfidence(),
                best.maxLossRisk(),
                least,
                edits.size());
        return best;
    }

    private static List<Verdict> verdicts(RankingModel model, GeneratedEdit edit) {
        List<Candidate> candidates = edit.candidates(model);
        if (candidates.isEmpty()) {
            return Collections.nCopies(CONFIDENCES.length * RISKS.length, Verdict.REFUSED);
        }
        CandidateSelector selection = new CandidateSelector(candidates);
        Map<Outcome, Verdict> judged = new HashMap<>();
        List<Verdict> verdicts = new ArrayList<>();
        for (float confidence : CONFIDENCES) {
            for (float risk : RISKS) {
                verdicts.add(judged.computeIfAbsent(
                        selection.decide(confidence, risk), outcome -> Verdict.of(edit, outcome)));
            }
        }
        return verdicts;
    }
}
