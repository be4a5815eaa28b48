package dev.tenon.bench.edits;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.rank.RankingModel;
import dev.tenon.apply.internal.render.Renderer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Scores the merge on the repositories that neither trained nor calibrated its ranker: {@code ScoreMerges CLONES}.
 */
public final class ScoreMerges {
    private ScoreMerges() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 1) {
            System.err.println("usage: ScoreMerges CLONES");
            System.exit(2);
        }
        Path clones = Path.of(args[0]);
        Map<String, List<GeneratedEdit>> sets = new TreeMap<>();
        for (Corpus corpus : Corpus.listed(Corpus.Use.TEST)) {
            List<FileChange> changes = corpus.changes(clones);
            for (EditStyle style : EditStyle.values()) {
                String name = style == EditStyle.THREE_LINES ? style + " " + corpus.name() : style.toString();
                changes.forEach(change ->
                        style.write(change, 0).ifPresent(sets.computeIfAbsent(name, key -> new ArrayList<>())::add));
            }
            ModelEdits.of(corpus, clones)
                    .forEach((manner, edits) -> sets.computeIfAbsent(
                                    "model-written, " + manner, key -> new ArrayList<>())
                            .addAll(edits));
        }
        sets.forEach((name, edits) -> System.out.println(name + ": " + summary(edits)));
    }

    /** Returns how many edits get each verdict. */
    static Map<Verdict, Long> verdicts(List<GeneratedEdit> edits) {
        Map<Verdict, Long> counts = new EnumMap<>(Verdict.class);
        Arrays.stream(Verdict.values()).forEach(verdict -> counts.put(verdict, 0L));
        edits.parallelStream()
                .map(edit -> Verdict.of(edit, edit.merge()))
                .toList()
                .forEach(verdict -> counts.merge(verdict, 1L, Long::sum));
        return counts;
    }

    private static String summary(List<GeneratedEdit> edits) {
        long proposed =
                edits.parallelStream().filter(ScoreMerges::isAmongCandidates).count();
        return edits.size() + " edits, "
                + verdicts(edits).entrySet().stream()
                        .map(count -> count.getKey().name().toLowerCase(Locale.ROOT) + " "
                                + share(count.getValue(), edits.size()))
                        .collect(joining(", "))
                + "; among the candidates " + share(proposed, edits.size());
    }

    private static boolean isAmongCandidates(GeneratedEdit edit) {
        return edit.candidates(RankingModel.shipped()).stream()
                .anyMatch(candidate ->
                        Verdict.isRight(edit, Renderer.render(candidate).text()));
    }

    private static String share(long part, int all) {
        return String.format(Locale.ROOT, "%.1f%% (%d)", 100.0 * part / all, part);
    }
}
