package dev.tenon.search.internal.answer;

import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.lines.LineRanking;
import dev.tenon.search.internal.lines.SummaryFeatures;
import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.model.FileFeature;
import dev.tenon.search.internal.model.OrderFeature;
import dev.tenon.search.internal.model.SearchModel;
import dev.tenon.search.internal.query.Query;
import dev.tenon.search.internal.query.Synonyms;
import dev.tenon.search.internal.rank.ChunkRanking;
import dev.tenon.search.internal.rank.FileRanking;
import dev.tenon.search.internal.rank.FileTexts;
import dev.tenon.search.internal.rank.IdentifierTerms;
import dev.tenon.search.internal.rank.RankedFile;
import dev.tenon.search.internal.rank.TopRows;
import dev.tenon.search.internal.words.Tokenizer;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Runs the stages of a search with one model. Any thread may use it. */
public final class Ranker {
    private static final int MIN_CANDIDATES = 50;

    /** The lines of so many files are looked at, unless more results are asked for. */
    public static final int DEFAULT_FILES = 12;

    public static final int DEFAULT_LINES = 1100;

    private final SearchModel model;
    private final Synonyms synonyms = new Synonyms();
    private final IdentifierTerms identifiers = new IdentifierTerms();
    private final FileTexts texts = new FileTexts();

    public Ranker(SearchModel model) {
        this.model = model;
    }

    /** Returns at least so many candidates, if anything speaks for that many of the wanted files. */
    public FileRanking candidates(Snapshot index, String text, IntPredicate wanted, int count) {
        return new FileRanking(
                index,
                new Query(text, index, synonyms),
                wanted,
                Math.max(count, MIN_CANDIDATES),
                model.of(SearchModel.Stage.PREFILTER));
    }

    /** Reads the most probable files, and those that the query points to. */
    public List<RankedFile> bestFiles(FileRanking ranking, int count) {
        float[] scores = model.of(SearchModel.Stage.FILES).logProbabilities(ranking.features);
        int[] order = TopRows.of(scores, scores.length, row -> true);
        Set<Integer> named = NamedPlace.filesOf(ranking, order);
        return IntStream.range(0, order.length)
                .filter(rank -> rank < count || named.contains(ranking.file(order[rank])))
                .map(rank -> order[rank])
                .mapToObj(row -> new RankedFile(
                        ranking.file(row), row, ranking.entry(row).path(), texts.of(ranking.entry(row)), scores[row]))
                .toList();
    }

    public ChunkRanking chunks(FileRanking ranking, int files) {
        return new ChunkRanking(ranking, bestFiles(ranking, files), identifiers);
    }

    public LineRanking lines(ChunkRanking chunks, int maxLines) {
        return new LineRanking(
                chunks, model.of(SearchModel.Stage.CHUNKS).logProbabilities(chunks.features), maxLines, identifiers);
    }

    /** Returns the best files with the values of their lines, the best first; none if nothing is relevant. */
    public List<ScoredFile> rank(FileRanking ranking, int files, int maxLines) {
        if (ranking.size() == 0) {
            return List.of();
        }
        ChunkRanking chunks = chunks(ranking, files);
        List<NamedPlace> named = NamedPlace.in(ranking, chunks.files);
        LineRanking lines = lines(chunks, maxLines);
        float[] ofLines = model.of(SearchModel.Stage.LINES).logProbabilities(lines.features);
        FeatureTable<OrderFeature> summary = SummaryFeatures.ofFiles(chunks, lines, ofLines);
        if (named.isEmpty() && !isRelevant(ranking, summary)) {
            return List.of();
        }
        float[] ofFiles = model.of(SearchModel.Stage.ORDER).logProbabilities(summary);
        List<ScoredFile> scored = IntStream.range(0, ofFiles.length)
                .mapToObj(place -> new ScoredFile(chunks.files.get(place), Math.exp(ofFiles[place])))
                .toList();
        lines.chunks.forEach(
                chunk -> scored.get(chunks.rows.placeOf(chunk.row())).add(chunk, ofLines));
        for (int rank = 0; rank < named.size(); rank++) {
            scored.get(chunks.files.indexOf(named.get(rank).file())).add(named.get(rank), rank);
        }
        return scored.stream()
                .filter(file -> !file.chunks().isEmpty())
                .sorted(ScoredFile.BEST_FIRST)
                .toList();
    }

    private boolean isRelevant(FileRanking ranking, FeatureTable<OrderFeature> summary) {
        float[] scores = model.of(SearchModel.Stage.RELEVANCE).scores(SummaryFeatures.ofQuery(ranking, summary));
        boolean hasAllWords = Math.max(
                        ranking.features.max(FileFeature.CHUNK_COVERAGE),
                        ranking.features.max(FileFeature.QUERY_IN_NAME))
                > 0.999;
        // The network has seen only English. Most pairs of characters in a Chinese query are no words, and in no file.
        boolean isUnspaced = ranking.query.words.stream()
                .anyMatch(word -> Tokenizer.isUnspaced(word.text().charAt(0)));
        return hasAllWords
                || isUnspaced
                || ranking.features.max(FileFeature.PATH_MENTIONED) > 0
                || scores[0] > scores[1];
    }
}
