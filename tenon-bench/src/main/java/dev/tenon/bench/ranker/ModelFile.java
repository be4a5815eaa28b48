package dev.tenon.bench.ranker;

import dev.tenon.apply.internal.rank.RankingModel;
import dev.tenon.apply.internal.rank.Trees;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Writes a model as {@link RankingModel#read} reads it. */
final class ModelFile {
    private ModelFile() {}

    static byte[] bytesOf(RankingModel model) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(model.featureHash());
        out.writeFloat(model.minConfidence());
        out.writeFloat(model.maxLossRisk());
        for (Trees trees : Stream.concat(model.edges().values().stream(), Stream.of(model.whole()))
                .toList()) {
            for (int[] values : List.of(trees.roots(), trees.features(), trees.masks(), trees.children())) {
                out.writeInt(values.length);
                for (int value : values) {
                    out.writeInt(value);
                }
            }
            out.writeInt(trees.leaves().length);
            for (float leaf : trees.leaves()) {
                out.writeFloat(leaf);
            }
        }
        return bytes.toByteArray();
    }
}
