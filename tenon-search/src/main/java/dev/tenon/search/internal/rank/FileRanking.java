package dev.tenon.search.internal.rank;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.model.FileFeature;
import dev.tenon.search.internal.model.Network;
import dev.tenon.search.internal.query.Bm25;
import dev.tenon.search.internal.query.Query;
import dev.tenon.search.internal.query.Term;
import dev.tenon.search.internal.words.WordEmbeddings;
import dev.tenon.source.language.Outline;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The files that may answer a query, with their features. Each is known by its row. */
public final class FileRanking {
    /** So many files are compared with the query by their embeddings. */
    private static final int MAX_COMPARED = 400;

    /** How far the cosines of Tenon's own embeddings lie apart among the best candidates. */
    private static final double COSINE_RANGE = 0.6;

    public final Snapshot index;
    public final Query query;
    public final FeatureTable<FileFeature> features;
    final Map<Integer, Double> definitions;

    private final int[] files;
    private final int[] bestChunks;
    private final byte[] embedding;

    /** From 0 to 1, how far even the best file is from having the query's words. */
    private final double shortfall;

    /** Takes the likeliest so many of the wanted files. Only what the prefilter sees is known of them so far. */
    public FileRanking(Snapshot index, Query query, IntPredicate wanted, int count, Network prefilter) {
        this.index = index;
        this.query = query;
        TermFeatures all = new TermFeatures(index, query);
        definitions = all.definitions;
        shortfall = Math.max(0, 1 - all.table.max(FileFeature.BM25));
        int[] compared = TopRows.of(
                withMentioned(prefilter.scores(all.table), all.table),
                MAX_COMPARED,
                all.matching().and(wanted));
        FeatureTable<FileFeature> table = all.table.select(compared);
        embedding = WordEmbeddings.shared()
                .embeddingOf(query.words.stream().map(Term::text).toList());
        for (int row = 0; row < compared.length; row++) {
            setEmbedding(table, row, index.cosine(compared[row], embedding));
        }
        int[] rows = TopRows.of(withMentioned(prefilter.scores(table), table), count, row -> true);
        files = IntStream.of(rows).map(row -> compared[row]).toArray();
        features = table.select(rows);
        bestChunks = new int[files.length];
    }

    /** Adds the features that take too long to find for all files. */
    public FileRanking withAllFeatures() {
        features.fill(FileFeature.QUERY_LENGTH, query.length());
        features.fill(FileFeature.QUERY_IS_SYMBOL, query.isSymbol ? 1 : 0);
        PathFeatures paths = new PathFeatures(index, query, embedding);
        for (int row = 0; row < files.length; row++) {
            paths.addTo(features, row, files[row]);
        }
        addChunks();
        addTypicality();
        return this;
    }

    public int size() {
        return files.length;
    }

    /** Returns the number in the index of a row's file. */
    public int file(int row) {
        return files[row];
    }

    public FileEntry entry(int row) {
        return index.files().get(files[row]);
    }

    /** Returns the chunk of a row's file that has the most of the query. */
    public Segment.Span bestChunk(int row) {
        return index.span(files[row], bestChunks[row]);
    }

    /**
     * Puts another model's cosines for some rows in the place of Tenon's own.
     * Models differ in the range of their cosines, so these are stretched to the range that the network was trained on.
     */
    public void replaceEmbeddings(int[] rows, double[] cosines) {
        DoubleSummaryStatistics theirs = Arrays.stream(cosines).summaryStatistics();
        features.fill(FileFeature.EMBEDDING, 0);
        features.fill(FileFeature.EMBEDDING_ALONE, 0);
        for (int at = 0; at < rows.length; at++) {
            setEmbedding(
                    features,
                    rows[at],
                    COSINE_RANGE * (cosines[at] - theirs.getMin()) / Math.max(1e-6, theirs.getMax() - theirs.getMin()));
        }
    }

    /** A file that the query names is always a candidate. */
    private static float[] withMentioned(float[] scores, FeatureTable<FileFeature> table) {
        float[] mentioned = table.column(FileFeature.PATH_MENTIONED);
        for (int row = 0; row < scores.length; row++) {
            scores[row] += 100 * mentioned[row];
        }
        return scores;
    }

    private void setEmbedding(FeatureTable<FileFeature> table, int row, double cosine) {
        table.set(FileFeature.EMBEDDING, row, cosine);
        table.set(FileFeature.EMBEDDING_ALONE, row, cosine * shortfall);
    }

    private void addTypicality() {
        float[] sum = new float[WordEmbeddings.shared().dimensions()];
        for (int file : files) {
            byte[] vector = index.embedding(file);
            for (int at = 0; at < sum.length; at++) {
                sum[at] += vector[at];
            }
        }
        byte[] mean = WordEmbeddings.packed(sum);
        double ofQuery = WordEmbeddings.cosine(embedding, mean, 0);
        for (int row = 0; row < files.length; row++) {
            double typicality = index.cosine(files[row], mean);
            features.set(FileFeature.TYPICALITY, row, typicality);
            features.set(
                    FileFeature.DISTINCT_EMBEDDING,
                    row,
                    (features.column(FileFeature.EMBEDDING)[row] - typicality * ofQuery)
                            / Math.sqrt(Math.max(0.02, 1 - typicality * typicality)));
        }
    }

    private void addChunks() {
        ChunkRows chunks = new ChunkRows(index, files);
        float[] lengths = chunks.lengths();
        float[] scores = new float[chunks.size()];
        float[] coverage = new float[chunks.size()];
        for (Term term : query.terms) {
            float share = (float) term.share();
            float covered = term.kind() == Term.Kind.WORD ? share : 0;
            chunks.forEachWith(term.id(), (chunk, count, having, all) -> {
                scores[chunk] += share * (float) Bm25.saturation(count, lengths[chunk], Bm25.DEFAULT_PATIENCE);
                coverage[chunk] += covered;
            });
        }
        for (int row = 0; row < files.length; row++) {
            int best = chunks.start(row);
            float sum = 0;
            float covered = 0;
            float ofType = 0;
            for (int chunk = best; chunk < chunks.start(row + 1); chunk++) {
                best = scores[chunk] > scores[best] ? chunk : best;
                sum += scores[chunk];
                covered = Math.max(covered, coverage[chunk]);
                if (scores[chunk] > ofType
                        && index.span(files[row], chunk - chunks.start(row)).defines(Outline.Kind.TYPE)) {
                    ofType = scores[chunk];
                }
            }
            bestChunks[row] = best - chunks.start(row);
            features.set(FileFeature.BEST_CHUNK, row, scores[best]);
            features.set(FileFeature.CHUNK_COVERAGE, row, covered);
            features.set(FileFeature.FIRST_CHUNK, row, scores[chunks.start(row)]);
            features.set(FileFeature.TYPE_CHUNK, row, ofType);
            // The constant keeps a file of one chunk from counting as wholly about the query.
            features.set(FileFeature.MATCHING_CHUNKS, row, sum / (index.chunks(files[row]) + 3));
        }
        features.setRelative(FileFeature.BEST_CHUNK_RELATIVE, FileFeature.BEST_CHUNK);
        features.setRelative(FileFeature.MATCHING_CHUNKS, FileFeature.MATCHING_CHUNKS);
    }
}
