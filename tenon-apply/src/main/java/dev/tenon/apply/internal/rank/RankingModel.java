package dev.tenon.apply.internal.rank;

import static java.util.Objects.requireNonNull;

import dev.tenon.apply.internal.lattice.Edge;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;

/**
 * What the trainer has learnt. Its file has the fields in this order, big-endian, each array after its length.
 *
 * @param featureHash a hash of the names of all features, which shows whether the file fits the code
 * @param minConfidence the probability that the best candidate needs to be applied without a question
 * @param maxLossRisk how probable it may be at most that a line which it removes at an open end of a hunk was meant to stay
 * @param edges the trees for each {@link Edge.Kind}
 * @param whole the trees for a whole candidate
 */
public record RankingModel(
        int featureHash, float minConfidence, float maxLossRisk, Map<Edge.Kind, Trees> edges, Trees whole) {
    /** Returns the model that Tenon ships. It is read on first use. */
    public static RankingModel shipped() {
        return Shipped.MODEL;
    }

    public static RankingModel read(byte[] file) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        int featureHash = bytes.getInt();
        float minConfidence = bytes.getFloat();
        float maxLossRisk = bytes.getFloat();
        Map<Edge.Kind, Trees> edges = new EnumMap<>(Edge.Kind.class);
        for (Edge.Kind kind : Edge.Kind.values()) {
            edges.put(kind, Trees.read(bytes));
        }
        return new RankingModel(featureHash, minConfidence, maxLossRisk, edges, Trees.read(bytes));
    }

    public Trees treesOf(Edge.Kind kind) {
        return requireNonNull(edges.get(kind));
    }

    private static final class Shipped {
        static final RankingModel MODEL = load();

        private static RankingModel load() {
            try (InputStream file = requireNonNull(RankingModel.class.getResourceAsStream("ranker.bin"))) {
                return read(file.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
