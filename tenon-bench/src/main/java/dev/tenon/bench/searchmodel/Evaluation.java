package dev.tenon.bench.searchmodel;

import dev.tenon.search.internal.Searcher;
import dev.tenon.search.internal.answer.Passages;
import dev.tenon.search.internal.answer.Ranker;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.model.SearchModel;
import dev.tenon.search.internal.rank.FileRanking;
import dev.tenon.search.results.Passage;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Rates a model's answers in this process. */
final class Evaluation {
    private static final int DEFAULT_BUDGET = 8000;
    private static final int RANKS = 10;

    private record Answer(LabelledQuery query, List<Passage> passages) {
        long placesShown() {
            return query.places().stream()
                    .filter(place -> passages.stream()
                            .anyMatch(passage -> passage.shown()
                                    && passage.path().equals(place.path())
                                    && place.lines().stream()
                                            .anyMatch(line -> passage.from() <= line && line < passage.to())))
                    .count();
        }

        double ndcg() {
            List<String> paths = passages.stream().map(Passage::path).toList();
            return query.places().stream()
                            .mapToInt(place -> paths.indexOf(place.path()))
                            .filter(rank -> rank >= 0)
                            .mapToDouble(Answer::gain)
                            .sum()
                    / IntStream.range(0, Math.min(RANKS, query.places().size()))
                            .mapToDouble(Answer::gain)
                            .sum();
        }

        private static double gain(int rank) {
            return 1 / Math.log(rank + 2);
        }
    }

    private Evaluation() {}

    static String of(SearchModel model, List<QuerySet> sets) {
        List<Answer> all = sets.parallelStream()
                .flatMap(set -> {
                    Ranker ranker = new Ranker(model);
                    return set.queries().stream().map(query -> answer(ranker, set.index(), query));
                })
                .toList();
        List<Answer> commits =
                all.stream().filter(answer -> answer.query().isCommit()).toList();
        List<Answer> labelled = all.stream()
                .filter(answer ->
                        !answer.query().isCommit() && !answer.query().places().isEmpty())
                .toList();
        List<Answer> offTopic =
                all.stream().filter(answer -> answer.query().places().isEmpty()).toList();
        return "%d commits: a place shown %.3f, all %.3f, %.0f characters, no answer %.3f; %d labelled: NDCG@10 %.3f, no answer %.3f; %d off topic: no answer %.3f"
                .formatted(
                        commits.size(),
                        share(commits, answer -> answer.placesShown() > 0),
                        share(
                                commits,
                                answer -> answer.placesShown()
                                        == answer.query().places().size()),
                        commits.stream()
                                .mapToInt(answer ->
                                        Passage.format(answer.passages()).length())
                                .average()
                                .orElse(0),
                        share(commits, answer -> answer.passages().isEmpty()),
                        labelled.size(),
                        labelled.stream().mapToDouble(Answer::ndcg).average().orElse(0),
                        share(labelled, answer -> answer.passages().isEmpty()),
                        offTopic.size(),
                        share(offTopic, answer -> answer.passages().isEmpty()));
    }

    private static Answer answer(Ranker ranker, Snapshot index, LabelledQuery query) {
        FileRanking files =
                ranker.candidates(index, query.text(), file -> true, 0).withAllFeatures();
        Passages passages = new Passages(
                index,
                ranker.rank(files, Ranker.DEFAULT_FILES, Ranker.DEFAULT_LINES),
                query.isCommit() ? Searcher.MAX_RESULTS : RANKS);
        return new Answer(query, passages.within(query.isCommit() ? DEFAULT_BUDGET : 4 * DEFAULT_BUDGET));
    }

    private static double share(List<Answer> answers, Predicate<Answer> test) {
        return answers.stream().filter(test).count() / (double) answers.size();
    }
}
