package dev.tenon.bench.searchmodel;

import dev.tenon.search.internal.answer.Ranker;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.lines.LineRanking;
import dev.tenon.search.internal.lines.SummaryFeatures;
import dev.tenon.search.internal.model.ChunkFeature;
import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.model.LineFeature;
import dev.tenon.search.internal.model.OrderFeature;
import dev.tenon.search.internal.model.SearchModel;
import dev.tenon.search.internal.rank.ChunkRanking;
import dev.tenon.search.internal.rank.FileRanking;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Runs a query through the stages that have been trained, and makes an example for the next. */
final class StageExamples {

    private static final int PREFILTER_CANDIDATES = 200;

    private final SearchModel model;
    private final Ranker ranker;

    StageExamples(SearchModel model) {
        this.model = model;
        ranker = new Ranker(model);
    }

    Optional<ListExample> of(SearchModel.Stage stage, Snapshot index, LabelledQuery query) {
        boolean hasLines = stage == SearchModel.Stage.CHUNKS || stage == SearchModel.Stage.LINES;
        if ((hasLines && !query.isCommit()) || (query.places().isEmpty() && stage != SearchModel.Stage.RELEVANCE)) {
            return Optional.empty();
        }
        Random random = new Random(query.text().hashCode());
        FileRanking files = ranker.candidates(
                index, query.text(), file -> true, stage == SearchModel.Stage.PREFILTER ? PREFILTER_CANDIDATES : 0);
        if (files.size() == 0) {
            return Optional.empty();
        }
        if (stage == SearchModel.Stage.PREFILTER || stage == SearchModel.Stage.FILES) {
            FeatureTable<?> table =
                    stage == SearchModel.Stage.FILES ? files.withAllFeatures().features : files.features;
            return ListExample.of(
                    table,
                    targets(
                            query,
                            files.size(),
                            (place, row) -> files.entry(row).path().equals(place.path())),
                    row -> 1,
                    random);
        }
        ChunkRanking chunks = ranker.chunks(files.withAllFeatures(), Ranker.DEFAULT_FILES);
        if (stage == SearchModel.Stage.CHUNKS) {
            float[] fit = chunks.features.column(ChunkFeature.BM25_RELATIVE);
            return ListExample.of(
                    chunks.features,
                    targets(
                            query,
                            chunks.rows.size(),
                            (place, row) -> chunks.fileOf(row).path().equals(place.path())
                                    && place.lines().stream()
                                            .anyMatch(line -> chunks.span(row).from() <= line
                                                    && line < chunks.span(row).to())),
                    row -> 0.15 + 2 * fit[row],
                    random);
        }
        LineRanking lines = ranker.lines(chunks, Ranker.DEFAULT_LINES);
        if (stage == SearchModel.Stage.LINES) {
            return ofLines(query, lines, random);
        }
        FeatureTable<OrderFeature> summary = SummaryFeatures.ofFiles(
                chunks, lines, model.of(SearchModel.Stage.LINES).logProbabilities(lines.features));
        if (stage == SearchModel.Stage.ORDER) {
            return ListExample.of(
                    summary,
                    targets(
                            query,
                            summary.rows(),
                            (place, row) -> chunks.files.get(row).path().equals(place.path())),
                    row -> 1,
                    random);
        }
        ListExample.Target target =
                new ListExample.Target(List.of(query.places().isEmpty() ? 1 : 0), query.weight());
        return ListExample.of(SummaryFeatures.ofQuery(files, summary), List.of(target), row -> 1, random);
    }

    private static Optional<ListExample> ofLines(LabelledQuery query, LineRanking lines, Random random) {
        List<LineRanking.ReadChunk> chunkOf = lines.chunks.stream()
                .flatMap(chunk -> Collections.nCopies(chunk.endRow() - chunk.firstRow(), chunk).stream())
                .toList();
        float[] fit = lines.features.column(LineFeature.RARE_TERMS);
        float[] ofChunk = lines.features.column(LineFeature.CHUNK_PROBABILITY);
        return ListExample.of(
                lines.features,
                targets(
                        query,
                        chunkOf.size(),
                        (place, row) -> chunkOf.get(row).file().path().equals(place.path())
                                && place.lines().contains(chunkOf.get(row).lineOf(row))),
                row -> 0.1 + fit[row] + Math.exp(ofChunk[row]),
                random);
    }

    private static List<ListExample.Target> targets(
            LabelledQuery query, int rows, BiPredicate<LabelledQuery.Place, Integer> isAt) {
        double all =
                query.places().stream().mapToDouble(LabelledQuery.Place::weight).sum();
        return query.places().stream()
                .map(place -> new ListExample.Target(
                        IntStream.range(0, rows)
                                .boxed()
                                .filter(row -> isAt.test(place, row))
                                .toList(),
                        query.weight() * place.weight() / all))
                .toList();
    }
}
