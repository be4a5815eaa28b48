package dev.tenon.search.internal.lines;

import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.model.ChunkFeature;
import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.model.LineFeature;
import dev.tenon.search.internal.query.Bm25;
import dev.tenon.search.internal.query.Query;
import dev.tenon.search.internal.query.Term;
import dev.tenon.search.internal.rank.ChunkRanking;
import dev.tenon.search.internal.rank.IdentifierTerms;
import dev.tenon.search.internal.rank.RankedFile;
import dev.tenon.search.internal.rank.TopRows;
import dev.tenon.source.language.Outline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** The lines of the most probable chunks, with their features. Each is known by its row. */
public final class LineRanking {
    static final int MAX_PHRASE_LENGTH = 8;

    public final List<ReadChunk> chunks = new ArrayList<>();
    public final FeatureTable<LineFeature> features;

    /**
     * A chunk whose lines are the rows from {@code firstRow} up to but not including {@code endRow}.
     *
     * @param row its row in the {@link ChunkRanking}
     */
    public record ReadChunk(RankedFile file, Segment.Span span, int row, int firstRow, int endRow) {
        public int lineOf(int lineRow) {
            return span.from() + lineRow - firstRow;
        }
    }

    /** Reads the best chunk of each file, and then the most probable ones, up to about a number of lines. */
    public LineRanking(ChunkRanking ranking, float[] logProbabilities, int maxLines, IdentifierTerms identifiers) {
        int size = choose(ranking, logProbabilities, maxLines);
        Query query = ranking.query;
        features = new FeatureTable<>(LineFeature.class, size);
        features.fill(LineFeature.QUERY_LENGTH, query.length());
        LineTerms terms = new LineTerms(query, size, identifiers);
        chunks.stream()
                .filter(chunk -> chunk.span().strength() > 0)
                .forEach(chunk -> terms.addName(chunk.span().name(), (float) Math.exp(logProbabilities[chunk.row()])));
        for (ReadChunk chunk : chunks) {
            fill(LineFeature.FILE_PROBABILITY, chunk, chunk.file().logProbability());
            fill(LineFeature.CHUNK_PROBABILITY, chunk, logProbabilities[chunk.row()]);
            fill(LineFeature.CHUNK_LINES, chunk, Math.log(chunk.endRow() - chunk.firstRow()));
            fill(LineFeature.CHUNK_IS_FUNCTION, chunk, chunk.span().defines(Outline.Kind.FUNCTION) ? 1 : 0);
            fill(
                    LineFeature.CHUNK_IS_NAMED,
                    chunk,
                    ranking.features.column(ChunkFeature.WORDS_IN_DEFINITIONS)[chunk.row()]);
            LineShapes.addTo(
                    features, chunk.firstRow(), chunk.file().lines(), chunk.span(), chunk.lineOf(chunk.endRow()));
            read(chunk, terms, query.code.quoted);
        }
        addTerms(query, terms);
        addNearby(LineFeature.PHRASE_3, LineFeature.PHRASE);
        addNearby(LineFeature.QUOTED_3, LineFeature.QUOTED);
    }

    /** Returns the number of lines. */
    private int choose(ChunkRanking ranking, float[] logProbabilities, int maxLines) {
        Set<Integer> places = new HashSet<>();
        int size = 0;
        for (int row : TopRows.of(logProbabilities, logProbabilities.length, ranking::matches)) {
            int place = ranking.rows.placeOf(row);
            Segment.Span span = ranking.span(row);
            // A file may have become shorter since it was indexed.
            int length = Math.min(span.to(), ranking.files.get(place).lines().size()) - span.from();
            if (length > 0 && (places.add(place) || size < maxLines)) {
                chunks.add(new ReadChunk(ranking.files.get(place), span, row, size, size + length));
                size += length;
            }
        }
        return size;
    }

    private void read(ReadChunk chunk, LineTerms terms, List<String> quoted) {
        for (int row = chunk.firstRow(); row < chunk.endRow(); row++) {
            String line = chunk.file().lines().get(chunk.lineOf(row));
            terms.read(row, line);
            for (String text : quoted) {
                features.column(LineFeature.QUOTED)[row] += line.contains(text) ? Math.min(1, text.length() / 16f) : 0;
            }
            features.set(LineFeature.PHRASE, row, Math.min(MAX_PHRASE_LENGTH, terms.phrase[row]));
            features.set(LineFeature.MATCHING_SHARE, row, terms.matchingShare[row]);
            features.set(
                    LineFeature.CALLS_BEST,
                    row,
                    chunk.lineOf(row) == chunk.span().head() ? 0 : Math.sqrt(terms.calls[row]));
        }
    }

    private void addTerms(Query query, LineTerms terms) {
        float[] all = weights(query, place -> query.terms.get(place).share());
        addWindow(LineFeature.TERMS, terms.own, all, 0, 0);
        addWindow(LineFeature.TERMS_1, terms.own, all, 1, 1);
        addWindow(LineFeature.TERMS_4, terms.own, all, 4, 4);
        addWindow(LineFeature.TERMS_12, terms.own, all, 12, 12);
        addWindow(LineFeature.TERMS_ABOVE, terms.own, all, 4, -1);
        addWindow(LineFeature.TERMS_BELOW, terms.own, all, -1, 4);
        addWindow(LineFeature.RELATED_WORDS, terms.related, all, 0, 0);
        addWindow(LineFeature.RELATED_WORDS_3, terms.related, all, 3, 3);
        float[] leading = weights(query, place -> query.terms.get(place).leads() ? all[place] : 0);
        addWindow(LineFeature.LEADING_WORDS, terms.own, leading, 0, 0);
        addWindow(LineFeature.LEADING_WORDS_3, terms.own, leading, 3, 3);
        float[] joined = weights(query, place -> query.terms.get(place).kind() == Term.Kind.WORD ? 0 : all[place]);
        addWindow(LineFeature.IDENTIFIERS, terms.own, joined, 0, 0);
        addWindow(LineFeature.IDENTIFIERS_3, terms.own, joined, 3, 3);
        int[] having = new int[Long.SIZE];
        for (long set : terms.own) {
            for (long left = set; left != 0; left &= left - 1) {
                having[Long.numberOfTrailingZeros(left)]++;
            }
        }
        float[] rare = weights(query, place -> all[place] * Math.pow(Bm25.rarity(having[place], terms.own.length), 2));
        Map.of(LineFeature.RARE_TERMS, 0, LineFeature.RARE_TERMS_2, 2, LineFeature.RARE_TERMS_7, 7)
                .forEach((feature, around) -> {
                    addWindow(feature, terms.own, rare, around, around);
                    features.setRelative(feature, feature);
                });
        features.setRelative(LineFeature.TERMS_4_RELATIVE, LineFeature.TERMS_4);
        float[] windows = features.column(LineFeature.TERMS_4);
        for (ReadChunk chunk : chunks) {
            float best = Math.max(Float.MIN_NORMAL, max(windows, chunk.firstRow(), chunk.endRow()));
            for (int row = chunk.firstRow(); row < chunk.endRow(); row++) {
                features.set(LineFeature.TERMS_4_IN_CHUNK, row, windows[row] / best);
            }
        }
    }

    /** Sets a feature to the weight of the terms that are in any line of a window, within the chunk. */
    private void addWindow(LineFeature feature, long[] sets, float[] weights, int above, int below) {
        float[] values = features.column(feature);
        for (ReadChunk chunk : chunks) {
            for (int row = chunk.firstRow(); row < chunk.endRow(); row++) {
                long union = 0;
                for (int at = Math.max(chunk.firstRow(), row - above), end = Math.min(chunk.endRow(), row + below + 1);
                        at < end;
                        at++) {
                    union |= sets[at];
                }
                for (; union != 0; union &= union - 1) {
                    values[row] += weights[Long.numberOfTrailingZeros(union)];
                }
            }
        }
    }

    private void addNearby(LineFeature target, LineFeature source) {
        float[] values = features.column(source);
        for (ReadChunk chunk : chunks) {
            for (int row = chunk.firstRow(); row < chunk.endRow(); row++) {
                features.set(
                        target,
                        row,
                        max(values, Math.max(chunk.firstRow(), row - 3), Math.min(chunk.endRow(), row + 4)));
            }
        }
    }

    private void fill(LineFeature feature, ReadChunk chunk, double value) {
        Arrays.fill(features.column(feature), chunk.firstRow(), chunk.endRow(), (float) value);
    }

    private static float[] weights(Query query, IntToDoubleFunction ofPlace) {
        float[] weights = new float[query.terms.size()];
        for (int place = 0; place < weights.length; place++) {
            weights[place] = (float) ofPlace.applyAsDouble(place);
        }
        return weights;
    }

    static float max(float[] values, int from, int to) {
        float max = 0;
        for (int row = from; row < to; row++) {
            max = values[row] > max ? values[row] : max;
        }
        return max;
    }
}
