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

    /**
     * Scores the features that start at an offset. Each step down a tree waits for memory, so four trees are walked at
     * once.
     */
    public double score(byte[] bins, int offset) {
        float sum = 0;
        int tree = 0;
        for (; tree + 4 <= roots.length; tree += 4) {
            int a = roots[tree];
            int b = roots[tree + 1];
            int c = roots[tree + 2];
            int d = roots[tree + 3];
            while ((a & b & c & d) >= 0) {
                a = step(a, bins, offset);
                b = step(b, bins, offset);
                c = step(c, bins, offset);
                d = step(d, bins, offset);
            }
            sum = sum + leaves[~a] + leaves[~b] + leaves[~c] + leaves[~d];
        }
        for (; tree < roots.length; tree++) {
            int node = roots[tree];
            while (node >= 0) {
                node = step(node, bins, offset);
            }
            sum += leaves[~node];
        }
        return sum;
    }

    /** Returns the child that the features lead to; a leaf stays as it is. There is no branch to mispredict. */
    private int step(int reference, byte[] bins, int offset) {
        int leaf = reference >> 31;
        int node = reference & ~leaf;
        int child = children[2 * node + ((masks[node] >>> bins[offset + features[node]]) & 1)];
        return (reference & leaf) | (child & ~leaf);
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
