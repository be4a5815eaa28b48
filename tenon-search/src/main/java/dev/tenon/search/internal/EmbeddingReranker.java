package dev.tenon.search.internal;

import static java.util.Objects.requireNonNull;

import dev.tenon.base.text.Truncation;
import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.rank.FileRanking;
import dev.tenon.search.internal.rank.RankedFile;
import dev.tenon.search.similarity.Embedder;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Has the user's own model rerank the best candidates by their embeddings. Only their best chunks are sent, so no index has to be
 * built through the model.
 */
final class EmbeddingReranker {
    static final int FILES_JUDGED = 48;

    private static final int MAX_TEXT_LENGTH = 1500;
    private static final int MAX_QUERY_LENGTH = 4000;
    private static final int MAX_REMEMBERED = 5000;

    private final Embedder model;
    private final Map<String, float[]> vectors = new HashMap<>();

    EmbeddingReranker(Embedder model) {
        this.model = model;
    }

    /** Puts the model's judgement of some files in the place of that of Tenon's own embeddings. */
    void rerank(String query, FileRanking ranking, List<RankedFile> files) throws IOException, InterruptedException {
        List<String> texts = files.stream()
                .map(file -> {
                    Segment.Span span = ranking.bestChunk(file.row());
                    int to = Math.min(span.to(), file.lines().size());
                    return Truncation.start(
                            file.path() + "\n" + String.join("\n", file.lines().subList(Math.min(span.from(), to), to)),
                            MAX_TEXT_LENGTH);
                })
                .toList();
        ranking.replaceEmbeddings(
                files.stream().mapToInt(RankedFile::row).toArray(),
                cosines(Truncation.start(query, MAX_QUERY_LENGTH), texts));
    }

    private synchronized double[] cosines(String query, List<String> texts) throws IOException, InterruptedException {
        if (vectors.size() > MAX_REMEMBERED) {
            vectors.clear();
        }
        List<String> unknown = Stream.concat(Stream.of(query), texts.stream())
                .distinct()
                .filter(text -> !vectors.containsKey(text))
                .toList();
        List<float[]> answers = unknown.isEmpty() ? List.of() : model.embed(unknown);
        IntStream.range(0, unknown.size()).forEach(at -> vectors.put(unknown.get(at), answers.get(at)));
        return texts.stream()
                .mapToDouble(text -> cosine(requireNonNull(vectors.get(query)), requireNonNull(vectors.get(text))))
                .toArray();
    }

    private static double cosine(float[] one, float[] other) {
        return dot(one, other) / Math.max(Double.MIN_NORMAL, Math.sqrt(dot(one, one) * dot(other, other)));
    }

    private static double dot(float[] one, float[] other) {
        return IntStream.range(0, Math.min(one.length, other.length))
                .mapToDouble(at -> one[at] * other[at])
                .sum();
    }
}
