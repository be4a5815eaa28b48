package dev.tenon.embeddings;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** Keeps the directions in which vectors differ most, and evens out their sizes. */
final class Projection {
    /** With 0.5, all directions would count alike; then the faint ones add too much noise. */
    private static final double EVENING = 0.4;

    private Projection() {}

    /** Returns shorter vectors of length 1. */
    static double[][] reduce(double[][] vectors, int dimensions) {
        int full = vectors[0].length;
        double[][] centred = Arrays.stream(vectors).map(Projection::unit).toArray(double[][]::new);
        double[] mean = new double[full];
        Arrays.stream(centred).forEach(vector -> add(mean, vector, 1.0 / vectors.length));
        Arrays.stream(centred).forEach(vector -> add(vector, mean, -1));
        double[][] spread = new double[full][full];
        for (double[] vector : centred) {
            for (int row = 0; row < full; row++) {
                add(spread[row], vector, vector[row]);
            }
        }
        EigenDecomposition directions = new EigenDecomposition(new Array2DRowRealMatrix(spread, false));
        double[][] basis = new double[full][dimensions];
        for (int row = 0; row < full; row++) {
            for (int column = 0; column < dimensions; column++) {
                basis[row][column] = directions.getV().getEntry(row, column)
                        / Math.pow(directions.getRealEigenvalue(column), EVENING);
            }
        }
        return Arrays.stream(centred)
                .parallel()
                .map(vector -> {
                    double[] reduced = new double[dimensions];
                    IntStream.range(0, full).forEach(row -> add(reduced, basis[row], vector[row]));
                    return unit(reduced);
                })
                .toArray(double[][]::new);
    }

    private static void add(double[] sum, double[] vector, double factor) {
        for (int at = 0; at < sum.length; at++) {
            sum[at] += factor * vector[at];
        }
    }

    private static double[] unit(double[] vector) {
        double length = Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
        return Arrays.stream(vector).map(x -> x / length).toArray();
    }
}
