package dev.tenon.search.internal.model;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Scores each row of a table: a weighted sum of its features, plus those of some rectified hidden units.
 *
 * <p>Unit 0 is the weighted sum. Each unit's weights are one for each feature, its bias, and its weight in the score.
 */
public final class Network {
    private final float[][] units;

    public Network(float[][] units) {
        this.units = units;
    }

    public float[] scores(FeatureTable<?> table) {
        float[] scores = new float[table.rows()];
        float[] sums = new float[table.rows()];
        addWeighted(units[0], table, scores);
        for (int unit = 1; unit < units.length; unit++) {
            Arrays.fill(sums, units[unit][table.width()]);
            addWeighted(units[unit], table, sums);
            addRectified(units[unit][table.width() + 1], sums, scores);
        }
        return scores;
    }

    /** Returns for each row the logarithm of its probability, given that one of them is the right one. */
    public float[] logProbabilities(FeatureTable<?> table) {
        float[] scores = scores(table);
        float max = Float.NEGATIVE_INFINITY;
        for (float score : scores) {
            max = Math.max(max, score);
        }
        double sum = 0;
        for (float score : scores) {
            sum += Math.exp(score - max);
        }
        float total = max + (float) Math.log(sum);
        for (int row = 0; row < scores.length; row++) {
            scores[row] -= total;
        }
        return scores;
    }

    void writeTo(DataOutputStream out) throws IOException {
        out.writeInt(units.length);
        out.writeInt(units[0].length);
        for (float[] unit : units) {
            for (float weight : unit) {
                out.writeFloat(weight);
            }
        }
    }

    static Network read(ByteBuffer in) {
        float[][] units = new float[in.getInt()][in.getInt()];
        for (float[] unit : units) {
            in.asFloatBuffer().get(unit);
            in.position(in.position() + unit.length * Float.BYTES);
        }
        return new Network(units);
    }

    private static void addWeighted(float[] weights, FeatureTable<?> table, float[] sums) {
        for (int place = 0; place < table.width(); place++) {
            addMultiple(weights[place], table.columnAt(place), sums);
        }
    }

    public static void addMultiple(float factor, float[] values, float[] sums) {
        for (int row = 0; row < values.length; row++) {
            sums[row] += factor * values[row];
        }
    }

    private static void addRectified(float factor, float[] values, float[] sums) {
        float half = factor / 2;
        for (int row = 0; row < values.length; row++) {
            sums[row] += half * (values[row] + Math.abs(values[row]));
        }
    }
}
