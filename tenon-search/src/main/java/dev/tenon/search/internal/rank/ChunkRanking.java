package dev.tenon.search.internal.rank;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.model.ChunkFeature;
import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.query.Bm25;
import dev.tenon.search.internal.query.Query;
import dev.tenon.search.internal.query.Term;
import dev.tenon.search.internal.words.Tokenizer;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The chunks of the best files, with their features. Each is known by its row. */
public final class ChunkRanking {
    /** The callers and callees of so many chunks are looked for. */
    private static final int FOLLOWED = 3;

    public final Query query;
    public final List<RankedFile> files;
    public final ChunkRows rows;
    public final FeatureTable<ChunkFeature> features;

    private final Segment.Span[] spans;

    public ChunkRanking(FileRanking ranking, List<RankedFile> files, IdentifierTerms identifiers) {
        this.files = files;
        query = ranking.query;
        rows = new ChunkRows(
                ranking.index, files.stream().mapToInt(RankedFile::number).toArray());
        spans = rows.spans();
        features = new FeatureTable<>(ChunkFeature.class, rows.size());
        features.fill(ChunkFeature.QUERY_LENGTH, query.length());
        float[] lengths = rows.lengths();
        query.terms.forEach(term -> addTerm(term, lengths));
        float[] related = features.column(ChunkFeature.RELATED_WORDS);
        for (Term.Related term :
                query.related.stream().filter(Term.Related::isClose).toList()) {
            double share = term.similarity()
                    * term.similarity()
                    * query.words.get(term.place()).share();
            rows.forEachWith(
                    term.id(),
                    (row, count, having, all) -> related[row] +=
                            (float) (share * Bm25.saturation(count, lengths[row], Bm25.DEFAULT_PATIENCE)));
        }
        query.code.symbols.forEach(
                (symbol, weight) -> addName(ChunkFeature.DEFINES_SYMBOL, Field.SYMBOL.term(symbol), weight));
        ranking.definitions.forEach((term, share) -> addName(ChunkFeature.DEFINES_WORDS, term, share));
        features.setRelative(ChunkFeature.BM25_RELATIVE, ChunkFeature.BM25);
        IntStream.range(0, files.size()).forEach(this::addFile);
        addCalls(identifiers);
    }

    public Segment.Span span(int row) {
        return spans[row];
    }

    public RankedFile fileOf(int row) {
        return files.get(rows.placeOf(row));
    }

    /** Tells whether a chunk has anything to do with the query, or is in a file that only its name speaks for. */
    public boolean matches(int row) {
        return features.column(ChunkFeature.BM25_IN_FILE)[row]
                        + features.column(ChunkFeature.RELATED_WORDS)[row]
                        + features.column(ChunkFeature.CALLS_BEST)[row]
                        + features.column(ChunkFeature.CALLED_BY_BEST)[row]
                > 0;
    }

    private void addTerm(Term term, float[] lengths) {
        float share = (float) term.share();
        boolean isWord = term.kind() == Term.Kind.WORD;
        float[] scores = features.column(ChunkFeature.BM25);
        float[] coverage = features.column(ChunkFeature.COVERAGE);
        float[] distinctive = features.column(ChunkFeature.DISTINCTIVE_WORDS);
        float[] own = features.column(
                isWord
                        ? ChunkFeature.LEADING_WORDS
                        : term.kind() == Term.Kind.IDENTIFIER ? ChunkFeature.IDENTIFIERS : ChunkFeature.JOINED_WORDS);
        float ownShare = isWord && !term.leads() ? 0 : share;
        rows.forEachWith(term.id(), (row, count, having, all) -> {
            float about = (float) Bm25.saturation(count, lengths[row], Bm25.DEFAULT_PATIENCE);
            scores[row] += share * about;
            own[row] += ownShare * about;
            coverage[row] += isWord ? share : 0;
            distinctive[row] += share * about * (float) Bm25.rarity(having, all);
        });
        float[] defined = features.column(ChunkFeature.WORDS_IN_DEFINITIONS);
        rows.forEachWith(Field.DEFINED_WORD.term(term.stem()), (row, count, having, all) -> defined[row] += share);
    }

    private void addName(ChunkFeature feature, int term, double weight) {
        float[] values = features.column(feature);
        rows.forEachWith(
                term,
                (row, strength, having, all) ->
                        values[row] = Math.max(values[row], (float) weight * strength / Field.STRONGEST));
    }

    private void addFile(int place) {
        int from = rows.start(place);
        int to = rows.start(place + 1);
        float[] scores = features.column(ChunkFeature.BM25_RELATIVE);
        float[] distinctive = features.column(ChunkFeature.DISTINCTIVE_WORDS);
        float best = 0;
        float mostDistinctive = Float.MIN_NORMAL;
        for (int row = from; row < to; row++) {
            best = Math.max(best, scores[row]);
            mostDistinctive = Math.max(mostDistinctive, distinctive[row]);
        }
        Arrays.fill(
                features.column(ChunkFeature.FILE_PROBABILITY),
                from,
                to,
                files.get(place).logProbability());
        Arrays.fill(features.column(ChunkFeature.CHUNKS_IN_FILE), from, to, (float) Math.log(to - from));
        features.flag(ChunkFeature.IS_FIRST, from, true);
        for (int row = from; row < to; row++) {
            Segment.Span span = spans[row];
            distinctive[row] /= mostDistinctive;
            features.set(ChunkFeature.BM25_IN_FILE, row, best == 0 ? 1 : scores[row] / best);
            features.set(
                    ChunkFeature.NEIGHBOURS,
                    row,
                    Math.max(row > from ? scores[row - 1] : 0, row + 1 < to ? scores[row + 1] : 0));
            features.set(ChunkFeature.LINES, row, Math.log(span.to() - span.head()));
            features.set(
                    ChunkFeature.WORDS_PER_LINE, row, Math.min(20, (double) span.words() / (span.to() - span.from())));
            features.flag(ChunkFeature.IS_FUNCTION, row, span.defines(Outline.Kind.FUNCTION));
            features.flag(ChunkFeature.IS_TYPE, row, span.defines(Outline.Kind.TYPE));
            features.flag(ChunkFeature.IS_INSIDE, row, span.outer() >= 0);
        }
    }

    private void addCalls(IdentifierTerms identifiers) {
        float[] fits = features.column(ChunkFeature.BM25_RELATIVE).clone();
        float[] ofFile = features.column(ChunkFeature.FILE_PROBABILITY);
        for (int row = 0; row < fits.length; row++) {
            fits[row] *= (float) Math.exp(ofFile[row] / 2);
        }
        float[] calls = features.column(ChunkFeature.CALLS_BEST);
        float[] called = features.column(ChunkFeature.CALLED_BY_BEST);
        for (int best : TopRows.of(fits, FOLLOWED, row -> fits[row] > 0 && spans[row].defines(Outline.Kind.FUNCTION))) {
            rows.forEachWith(
                    spans[best].name(),
                    (row, count, having, all) -> calls[row] += row == best ? 0 : fits[best] / having);
            Lines lines = fileOf(best).lines();
            Set<Integer> used = new HashSet<>();
            Tokenizer.scan(
                    lines.text(),
                    lines.start(Math.min(lines.size(), spans[best].head())),
                    lines.start(Math.min(lines.size(), spans[best].to())),
                    (from, to, hash) -> {
                        int[] terms = identifiers.of(lines.text(), from, to, hash);
                        used.add(terms[terms.length - 1]);
                    });
            for (int row = 0; row < spans.length; row++) {
                called[row] +=
                        row != best && spans[row].strength() > 0 && used.contains(spans[row].name()) ? fits[best] : 0;
            }
        }
    }
}
