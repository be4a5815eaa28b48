package dev.tenon.search.internal.lines;

import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.model.FileFeature;
import dev.tenon.search.internal.model.LineFeature;
import dev.tenon.search.internal.model.OrderFeature;
import dev.tenon.search.internal.model.RelevanceFeature;
import dev.tenon.search.internal.query.Term;
import dev.tenon.search.internal.rank.ChunkRanking;
import dev.tenon.search.internal.rank.FileRanking;
import java.util.List;
import java.util.Map;

/** What the scored lines say of each file, and of the query as a whole. */
public final class SummaryFeatures {
    private static final double MIN_PROBABILITY = 1e-5;

    private SummaryFeatures() {}

    /** Returns a row for each file. */
    public static FeatureTable<OrderFeature> ofFiles(
            ChunkRanking ranking, LineRanking lines, float[] logProbabilities) {
        FeatureTable<OrderFeature> table = new FeatureTable<>(OrderFeature.class, ranking.files.size());
        table.fill(OrderFeature.QUERY_LENGTH, ranking.query.length());
        double[] probabilities = new double[table.rows()];
        Map<OrderFeature, LineFeature> maxima = Map.of(
                OrderFeature.BEST_LINE,
                LineFeature.TERMS,
                OrderFeature.BEST_WINDOW,
                LineFeature.TERMS_4,
                OrderFeature.PHRASE,
                LineFeature.PHRASE,
                OrderFeature.QUOTED,
                LineFeature.QUOTED);
        for (LineRanking.ReadChunk chunk : lines.chunks) {
            int place = ranking.rows.placeOf(chunk.row());
            for (int row = chunk.firstRow(); row < chunk.endRow(); row++) {
                probabilities[place] += Math.exp(logProbabilities[row]);
            }
            maxima.forEach((ofFile, ofLine) -> table.set(
                    ofFile,
                    place,
                    Math.max(
                            table.column(ofFile)[place],
                            LineRanking.max(lines.features.column(ofLine), chunk.firstRow(), chunk.endRow()))));
        }
        for (int place = 0; place < table.rows(); place++) {
            table.set(
                    OrderFeature.FILE_PROBABILITY,
                    place,
                    ranking.files.get(place).logProbability());
            table.set(OrderFeature.LINE_PROBABILITY, place, Math.log(MIN_PROBABILITY + probabilities[place]));
            double pairs = table.column(OrderFeature.PHRASE)[place];
            table.set(
                    OrderFeature.PHRASE,
                    place,
                    Math.pow(
                            pairs
                                    / Math.max(
                                            3,
                                            Math.min(LineRanking.MAX_PHRASE_LENGTH, ranking.query.sequence.size() - 1)),
                            2));
        }
        return table;
    }

    /** Returns a row for the query, and one of zeros to compare it with. */
    public static FeatureTable<RelevanceFeature> ofQuery(FileRanking files, FeatureTable<OrderFeature> best) {
        FeatureTable<RelevanceFeature> table = new FeatureTable<>(RelevanceFeature.class, 2);
        List<Term> words = files.query.words;
        table.set(RelevanceFeature.BIAS, 0, 1);
        table.set(RelevanceFeature.QUERY_LENGTH, 0, files.query.length());
        table.set(
                RelevanceFeature.UNKNOWN_WORDS,
                0,
                words.stream()
                                .filter(word -> files.index.filesWith(word.id()) == 0)
                                .count()
                        / (double) words.size());
        table.set(RelevanceFeature.COVERAGE, 0, files.features.max(FileFeature.COVERAGE));
        table.set(RelevanceFeature.CHUNK_COVERAGE, 0, files.features.max(FileFeature.CHUNK_COVERAGE));
        table.set(RelevanceFeature.RELATED_COVERAGE, 0, files.features.max(FileFeature.RELATED_COVERAGE));
        table.set(RelevanceFeature.EMBEDDING, 0, files.features.max(FileFeature.EMBEDDING));
        table.set(RelevanceFeature.NAME_SIMILARITY, 0, files.features.max(FileFeature.NAME_SIMILARITY));
        table.set(RelevanceFeature.QUERY_IN_NAME, 0, files.features.max(FileFeature.QUERY_IN_NAME));
        table.set(RelevanceFeature.BEST_WINDOW, 0, best.max(OrderFeature.BEST_WINDOW));
        table.set(RelevanceFeature.PHRASE, 0, best.max(OrderFeature.PHRASE));
        return table;
    }
}
