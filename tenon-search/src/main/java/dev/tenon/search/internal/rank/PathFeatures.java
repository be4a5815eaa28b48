package dev.tenon.search.internal.rank;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.index.content.FileNames;
import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.model.FileFeature;
import dev.tenon.search.internal.query.Bm25;
import dev.tenon.search.internal.query.Query;
import dev.tenon.search.internal.query.Term;
import dev.tenon.search.internal.words.Tokenizer;
import dev.tenon.search.internal.words.WordEmbeddings;
import dev.tenon.source.language.Language;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The features that come from a file's name and place. */
final class PathFeatures {
    /** A word that only starts like one of the query, as {@code config} does {@code configure}, counts for this share. */
    private static final double SAME_START = 0.7;

    private static final int MIN_START_LENGTH = 3;

    private final Snapshot index;
    private final Query query;
    private final byte[] embedding;
    private final Map<String, Word> words = new HashMap<>();
    private final Map<String, Double> symbols = new HashMap<>();

    /** A word of a path: how few names have it, and its weight in the query, as it is and by its start, and its cosine with each of the query's words. */
    private record Word(double rarity, double exact, double alike, List<Double> cosines) {}

    PathFeatures(Snapshot index, Query query, byte[] embedding) {
        this.index = index;
        this.query = query;
        this.embedding = embedding;
        query.code.symbols.forEach(
                (symbol, weight) -> symbols.merge(Tokenizer.joined(Tokenizer.split(symbol)), weight, Double::sum));
    }

    void addTo(FeatureTable<FileFeature> table, int row, int file) {
        String path = index.files().get(file).path();
        List<String> name = Tokenizer.of(FileNames.of(path));
        String joined = Tokenizer.joined(name);
        String folder = FileNames.folderOf(path);
        WordEmbeddings embeddings = WordEmbeddings.shared();
        table.set(FileFeature.NAME_IN_QUERY, row, Math.max(query.weightOf(joined), shareInQuery(name)));
        table.set(FileFeature.NAME_SIMILARITY, row, WordEmbeddings.cosine(embedding, embeddings.embeddingOf(name), 0));
        table.set(FileFeature.NAMED_AFTER_SYMBOL, row, symbols.getOrDefault(joined, 0.0));
        table.set(
                FileFeature.QUERY_IN_FOLDERS,
                row,
                Tokenizer.of(folder).stream()
                        .filter(word -> !name.contains(word))
                        .distinct()
                        .mapToDouble(word -> wordOf(word).exact())
                        .sum());
        table.set(
                FileFeature.FOLDER_IN_QUERY,
                row,
                shareInQuery(Tokenizer.of(folder.substring(folder.lastIndexOf('/') + 1))));
        table.set(FileFeature.SIZE, row, Math.log10(10 + index.words(file)));
        table.set(FileFeature.DEPTH, row, Math.min(4, index.depth(file)));
        long uses = index.bytesOf(Field.BODY.term(name.size() == 1 ? Tokenizer.stem(name.get(0)) : joined));
        table.set(FileFeature.NAME_USES, row, Math.log1p((double) uses) / Math.log(10.0 + index.chunkCount()));
        addNearness(table, row, name);
        table.flag(FileFeature.PROSE, row, Language.of(path).isProse());
    }

    /** Words that many names have count less. */
    private double shareInQuery(List<String> name) {
        double sum = 0;
        double all = 0;
        for (String text : name) {
            Word word = wordOf(text);
            sum += word.rarity() * word.alike();
            all += word.rarity();
        }
        return all == 0 ? 0 : sum / all;
    }

    private void addNearness(FeatureTable<FileFeature> table, int row, List<String> name) {
        double[] nearest = new double[query.words.size()];
        double sum = 0;
        double all = Double.MIN_NORMAL;
        for (String text : name) {
            Word word = wordOf(text);
            Arrays.setAll(
                    nearest, place -> Math.max(nearest[place], word.cosines().get(place)));
            sum += word.rarity() * Collections.max(word.cosines());
            all += word.rarity();
        }
        table.set(FileFeature.NAME_NEAR_QUERY, row, sum / all);
        table.set(
                FileFeature.QUERY_NEAR_NAME,
                row,
                IntStream.range(0, nearest.length)
                        .mapToDouble(
                                place -> nearest[place] * query.words.get(place).share())
                        .sum());
    }

    private List<Double> cosinesOf(String word) {
        WordEmbeddings table = WordEmbeddings.shared();
        int row = table.row(word);
        return query.words.stream()
                .map(own -> own.text().equals(word)
                        ? 1
                        : row < 0 || table.row(own.text()) < 0
                                ? 0
                                : Math.max(0, table.cosine(row, table.row(own.text()))))
                .toList();
    }

    private Word wordOf(String text) {
        return words.computeIfAbsent(text, fresh -> {
            String stem = Tokenizer.stem(fresh);
            double alike = query.weightOf(stem);
            for (Term own : query.words) {
                boolean startsAlike = Math.min(stem.length(), own.stem().length()) >= MIN_START_LENGTH
                        && (stem.startsWith(own.stem()) || own.stem().startsWith(stem));
                alike = Math.max(alike, startsAlike ? SAME_START * own.weight() : 0);
            }
            return new Word(
                    Bm25.rarity(
                            index.filesWith(Field.NAME.term(stem)),
                            index.files().size()),
                    query.weightOf(stem),
                    alike,
                    cosinesOf(fresh));
        });
    }
}
