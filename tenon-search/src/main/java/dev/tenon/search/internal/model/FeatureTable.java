package dev.tenon.search.internal.model;

import java.util.Arrays;

/** Features of several things, with a column for each feature. A column that was never asked for is all zeros. */
public final class FeatureTable<F extends Enum<F>> {
    private static final float[] ABSENT = {};

    private final int rows;
    private final float[][] columns;

    public FeatureTable(Class<F> features, int rows) {
        this(features.getEnumConstants().length, rows);
    }

    private FeatureTable(int width, int rows) {
        this.rows = rows;
        columns = new float[width][];
        Arrays.fill(columns, ABSENT);
    }

    public int rows() {
        return rows;
    }

    public int width() {
        return columns.length;
    }

    /** Returns a feature's values, to be read or changed. */
    @SuppressWarnings("EnumOrdinal") // A model's file has a hash of the features in their order.
    public float[] column(F feature) {
        if (columns[feature.ordinal()].length == 0) {
            columns[feature.ordinal()] = new float[rows];
        }
        return columns[feature.ordinal()];
    }

    /** Returns a column by its place; empty if it is all zeros. */
    public float[] columnAt(int place) {
        return columns[place];
    }

    public void set(F feature, int row, double value) {
        column(feature)[row] = (float) value;
    }

    public void flag(F feature, int row, boolean value) {
        column(feature)[row] = value ? 1 : 0;
    }

    public void fill(F feature, double value) {
        Arrays.fill(column(feature), (float) value);
    }

    /** Returns the greatest value of a feature, and at least 0. */
    public float max(F feature) {
        float max = 0;
        for (float value : column(feature)) {
            max = value > max ? value : max;
        }
        return max;
    }

    /** Sets a feature to another's values as shares of their greatest. */
    public void setRelative(F target, F source) {
        float max = max(source);
        float[] from = column(source);
        float[] to = column(target);
        for (int row = 0; row < rows && max > 0; row++) {
            to[row] = from[row] / max;
        }
    }

    /** Returns a copy with only some rows. */
    public FeatureTable<F> select(int[] chosen) {
        FeatureTable<F> part = new FeatureTable<>(columns.length, chosen.length);
        for (int place = 0; place < columns.length; place++) {
            if (columns[place].length > 0) {
                part.columns[place] = new float[chosen.length];
                for (int row = 0; row < chosen.length; row++) {
                    part.columns[place][row] = columns[place][chosen[row]];
                }
            }
        }
        return part;
    }
}
