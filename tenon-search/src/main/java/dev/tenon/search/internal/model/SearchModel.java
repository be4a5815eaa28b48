package dev.tenon.search.internal.model;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A network for each stage of a search. {@code TrainSearch} in {@code tenon-bench} makes the one that is shipped. */
public record SearchModel(int featureHash, Map<Stage, Network> networks) {
    /** The stages in the order in which they run. Each sees the scores of those before it. */
    public enum Stage {
        /** Picks the candidates among all files, with no hidden units. */
        PREFILTER(FileFeature.class),
        FILES(FileFeature.class),
        /** Scores the chunks of the best files. */
        CHUNKS(ChunkFeature.class),
        /** Scores the lines of the best chunks. */
        LINES(LineFeature.class),
        /** Puts the best files in their final order. */
        ORDER(OrderFeature.class),
        /** Tells whether anything answers the query at all. */
        RELEVANCE(RelevanceFeature.class);

        private final Class<? extends Enum<?>> features;

        Stage(Class<? extends Enum<?>> features) {
            this.features = features;
        }

        public List<String> featureNames() {
            return Stream.of(features.getEnumConstants())
                    .map(feature -> feature.name())
                    .toList();
        }
    }

    private static final class Shipped {
        static final SearchModel MODEL = load();
    }

    public static SearchModel shipped() {
        return Shipped.MODEL;
    }

    /** Returns a number that changes with the features, for which a model must be trained anew. */
    public static int currentFeatureHash() {
        return Stream.of(Stage.values()).map(Stage::featureNames).toList().hashCode();
    }

    public Network of(Stage stage) {
        return requireNonNull(networks.get(stage));
    }

    public byte[] toBytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(featureHash);
        for (Stage stage : Stage.values()) {
            of(stage).writeTo(out);
        }
        return bytes.toByteArray();
    }

    public static SearchModel fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int hash = in.getInt();
        Map<Stage, Network> networks = new EnumMap<>(Stage.class);
        for (Stage stage : Stage.values()) {
            networks.put(stage, Network.read(in));
        }
        return new SearchModel(hash, networks);
    }

    private static SearchModel load() {
        try (InputStream in = requireNonNull(SearchModel.class.getResourceAsStream("search.bin"))) {
            return fromBytes(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
