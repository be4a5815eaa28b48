package dev.tenon.apply.internal.rank;

import java.nio.ByteBuffer;

/**
 * Decision trees whose leaves add up to a score. The arrays have an entry for each inner node, but {@code children} has
 * two. A reference to a node is its number, or the complement of the number of a leaf.
 *
 * @param masks the bins of the node's feature that lead to its second child, as bits
 */
@SuppressWarnings("ArrayRecordComponent") // They are never changed or compared.
public record Trees(int[] roots, int[] features, int[] masks, int[] children, float[] leaves) {
    /** Scores everything 0. */
    public static final Trees NONE = new Trees(new int[0], new int[0], new int[0], new int[0], new float[0]);

    public double score(byte[] bins) {
        return score(bins, 0);
    }

    /** Scores the features that start at an offset. */
    public double score(byte[] bins, int offset) {
        float sum = 0;
        for (int root : roots) {
            int node = root;
            while (node >= 0) {
                node = children[2 * node + ((masks[node] >>> bins[offset + features[node]]) & 1)];
            }
            sum += leaves[~node];
        }
        return sum;
    }

    static Trees read(ByteBuffer bytes) {
        int[] roots = ints(bytes);
        int[] features = ints(bytes);
        int[] masks = ints(bytes);
        int[] children = ints(bytes);
        float[] leaves = new float[bytes.getInt()];
        bytes.asFloatBuffer().get(leaves);
        bytes.position(bytes.position() + Float.BYTES * leaves.length);
        return new Trees(roots, features, masks, children, leaves);
    }

    private static int[] ints(ByteBuffer bytes) {
        int[] values = new int[bytes.getInt()];
        bytes.asIntBuffer().get(values);
        bytes.position(bytes.position() + Integer.BYTES * values.length);
        return values;
    }
}
