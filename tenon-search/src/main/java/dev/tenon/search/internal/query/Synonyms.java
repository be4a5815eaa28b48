package dev.tenon.search.internal.query;

import dev.tenon.search.internal.words.Tokenizer;
import dev.tenon.search.internal.words.WordEmbeddings;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The stems that can stand in for a word. Each word is looked up in the table once. */
public final class Synonyms {
    private static final int MAX_RELATED = 12;

    private final Map<Integer, Map<String, Double>> known = new ConcurrentHashMap<>();

    /** Returns each such stem with its similarity to the word. */
    Map<String, Double> related(String word) {
        int row = WordEmbeddings.shared().row(word);
        return row < 0 ? Map.of() : known.computeIfAbsent(row, fresh -> find(fresh, Tokenizer.stem(word)));
    }

    private static Map<String, Double> find(int row, String own) {
        Map<String, Double> related = new LinkedHashMap<>();
        for (WordEmbeddings.Neighbour neighbour : WordEmbeddings.shared().neighbours(row)) {
            String stem = Tokenizer.stem(neighbour.word());
            if (!stem.equals(own)) {
                related.putIfAbsent(stem, neighbour.similarity());
            }
            if (related.size() == MAX_RELATED) {
                break;
            }
        }
        return related;
    }
}
