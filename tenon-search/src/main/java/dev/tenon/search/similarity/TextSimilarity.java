package dev.tenon.search.similarity;

import dev.tenon.search.internal.words.Tokenizer;
import dev.tenon.search.internal.words.WordEmbeddings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares texts by the word embeddings that search uses. The order of words plays no part. */
public final class TextSimilarity {
    private TextSimilarity() {}

    /** Returns a vector of length 1, or of zeros if no word of the text is known. */
    public static float[] embed(String text) {
        byte[] packed = WordEmbeddings.shared().embeddingOf(Tokenizer.of(text));
        double length = Math.max(
                1,
                Math.sqrt(IntStream.range(0, packed.length)
                        .map(at -> packed[at] * packed[at])
                        .sum()));
        float[] vector = new float[packed.length];
        for (int at = 0; at < vector.length; at++) {
            vector[at] = (float) (packed[at] / length);
        }
        return vector;
    }

    /** Returns from 0 to 1 for each text: half for the query's words that it has, the rare ones most, and half for its embedding. */
    public static double[] relevance(String query, List<String> texts) {
        WordEmbeddings table = WordEmbeddings.shared();
        Set<String> wanted = Tokenizer.of(query).stream().map(Tokenizer::stem).collect(Collectors.toSet());
        byte[] embedding = table.embeddingOf(Tokenizer.of(query));
        double[] scores = new double[texts.size()];
        List<Set<String>> had = new ArrayList<>();
        Map<String, Integer> spread = new HashMap<>();
        for (int at = 0; at < scores.length; at++) {
            List<String> words = Tokenizer.of(texts.get(at));
            scores[at] = Math.max(0, Math.min(1, WordEmbeddings.cosine(embedding, table.embeddingOf(words), 0))) / 2;
            had.add(words.stream().map(Tokenizer::stem).filter(wanted::contains).collect(Collectors.toSet()));
            had.get(at).forEach(word -> spread.merge(word, 1, Integer::sum));
        }
        ToDoubleFunction<String> rarity = word -> Math.log(1 + (double) texts.size() / spread.getOrDefault(word, 1));
        double all =
                Math.max(Double.MIN_NORMAL, wanted.stream().mapToDouble(rarity).sum());
        Arrays.setAll(
                scores,
                at -> scores[at] + had.get(at).stream().mapToDouble(rarity).sum() / all / 2);
        return scores;
    }
}
