package dev.tenon.bench.searchmodel;

import dev.tenon.search.internal.model.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Fits a {@link Network} by Adam, so that the softmax of its scores gives the right rows of each list a high probability. */
final class NetworkTrainer {
    private static final int BATCH = 32;
    private static final int SHARDS = 2;
    private static final double RATE = 0.01;

    private final int width;
    private final float[][] units;
    private final double[] means;
    private final double[] scales;

    /**
     * How a stage is trained.
     *
     * @param decay how strongly the hidden units are drawn to 0
     */
    record Settings(int hiddenUnits, int steps, double decay) {}

    private NetworkTrainer(int width, int hiddenUnits, Random random) {
        this.width = width;
        units = new float[hiddenUnits + 1][width + 2];
        means = new double[width];
        scales = new double[width];
        for (int unit = 1; unit < units.length; unit++) {
            for (int at = 0; at < width + 2; at++) {
                units[unit][at] = (float) (random.nextGaussian() / Math.sqrt(width) / 2);
            }
        }
    }

    /** The examples' features are standardised in place. */
    static Network train(List<ListExample> examples, Settings settings) {
        Random random = new Random(1);
        NetworkTrainer trainer = new NetworkTrainer(examples.get(0).columns.length, settings.hiddenUnits(), random);
        IntStream.range(0, trainer.width).parallel().forEach(feature -> trainer.standardise(examples, feature));
        trainer.descend(examples, settings, random);
        return trainer.network();
    }

    private void standardise(List<ListExample> examples, int feature) {
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (ListExample example : examples) {
            for (float value : example.columns[feature]) {
                count++;
                sum += value;
                squares += value * value;
            }
        }
        means[feature] = sum / count;
        // The floor keeps a feature that is nearly always 0 from swamping the others where it is not.
        scales[feature] = 1 / Math.sqrt(0.005 + squares / count - means[feature] * means[feature]);
        for (ListExample example : examples) {
            float[] values = example.columns[feature];
            for (int row = 0; row < values.length; row++) {
                values[row] = (float) ((values[row] - means[feature]) * scales[feature]);
            }
        }
    }

    private void descend(List<ListExample> examples, Settings settings, Random random) {
        double[][] momenta = new double[units.length][width + 2];
        double[][] variances = new double[units.length][width + 2];
        double meanWeight = examples.stream()
                .mapToDouble(NetworkTrainer::weightOf)
                .average()
                .orElseThrow();
        for (int step = 1; step <= settings.steps(); step++) {
            List<ListExample> batch = random.ints(BATCH, 0, examples.size())
                    .mapToObj(examples::get)
                    .toList();
            List<float[][]> shards = IntStream.range(0, SHARDS)
                    .parallel()
                    .mapToObj(shard -> {
                        float[][] gradient = new float[units.length][width + 2];
                        batch.subList(shard * BATCH / SHARDS, (shard + 1) * BATCH / SHARDS)
                                .forEach(example -> addGradient(example, gradient));
                        return gradient;
                    })
                    .toList();
            double rate = RATE
                    * (1 - (step - 1.0) / settings.steps())
                    * Math.sqrt(1 - Math.pow(0.999, step))
                    / (1 - Math.pow(0.9, step));
            for (int unit = 0; unit < units.length; unit++) {
                for (int at = 0; at < width + 2; at++) {
                    double slope = (unit == 0 ? 0.1 : 1) * settings.decay() * units[unit][at];
                    for (float[][] gradient : shards) {
                        slope += gradient[unit][at] / (BATCH * meanWeight);
                    }
                    momenta[unit][at] += 0.1 * (slope - momenta[unit][at]);
                    variances[unit][at] += 0.001 * (slope * slope - variances[unit][at]);
                    units[unit][at] -= (float) (rate * momenta[unit][at] / (Math.sqrt(variances[unit][at]) + 1e-6));
                    // Arithmetic on numbers that have all but vanished is very slow.
                    units[unit][at] = Math.abs(units[unit][at]) < 1e-12 ? 0 : units[unit][at];
                }
            }
        }
    }

    private void addGradient(ListExample example, float[][] gradient) {
        int rows = example.rows();
        float[][] sums = new float[units.length][rows];
        float[] scores = example.offsets.clone();
        for (int unit = 0; unit < units.length; unit++) {
            Arrays.fill(sums[unit], units[unit][width]);
            for (int feature = 0; feature < width; feature++) {
                Network.addMultiple(units[unit][feature], example.columns[feature], sums[unit]);
            }
            for (int row = 0; unit > 0 && row < rows; row++) {
                sums[unit][row] = Math.max(0, sums[unit][row]);
            }
            Network.addMultiple(unit == 0 ? 1 : units[unit][width + 1], sums[unit], scores);
        }
        float[] slopes = slopes(example, scores);
        float[] own = slopes.clone();
        for (int unit = 0; unit < units.length; unit++) {
            for (int row = 0; unit > 0 && row < rows; row++) {
                own[row] = Math.signum(sums[unit][row]) * slopes[row] * units[unit][width + 1];
                gradient[unit][width] += own[row];
            }
            gradient[unit][width + 1] += unit == 0 ? 0 : dot(slopes, sums[unit]);
            for (int feature = 0; feature < width; feature++) {
                gradient[unit][feature] += dot(own, example.columns[feature]);
            }
        }
    }

    /** Returns how the loss changes with each score. A target's loss is minus the logarithm of its rows' probability. */
    private static float[] slopes(ListExample example, float[] scores) {
        double max = IntStream.range(0, scores.length)
                .mapToDouble(row -> scores[row])
                .max()
                .orElseThrow();
        double[] odds = IntStream.range(0, scores.length)
                .mapToDouble(row -> Math.exp(Math.max(-30, scores[row] - max)))
                .toArray();
        double factor = weightOf(example) / Arrays.stream(odds).sum();
        float[] slopes = new float[scores.length];
        for (int row = 0; row < slopes.length; row++) {
            slopes[row] = (float) (factor * odds[row]);
        }
        for (int target = 0; target < example.targets.length; target++) {
            double together = IntStream.of(example.targets[target])
                    .mapToDouble(row -> odds[row])
                    .sum();
            for (int row : example.targets[target]) {
                slopes[row] -= (float) (example.weights[target] * odds[row] / together);
            }
        }
        return slopes;
    }

    /** Folds the standardisation into the weights, and drops the units that the decay has switched off. */
    private Network network() {
        List<float[]> used = IntStream.range(0, units.length)
                .filter(unit -> unit == 0 || Math.abs(units[unit][width + 1]) > 0.01)
                .mapToObj(unit -> units[unit])
                .toList();
        for (float[] unit : used) {
            for (int feature = 0; feature < width; feature++) {
                unit[feature] *= (float) scales[feature];
                unit[width] -= (float) (unit[feature] * means[feature]);
            }
        }
        return new Network(used.toArray(float[][]::new));
    }

    private static double weightOf(ListExample example) {
        return IntStream.range(0, example.weights.length)
                .mapToDouble(target -> example.weights[target])
                .sum();
    }

    /** Four sums at once keep the processor busy. */
    private static float dot(float[] one, float[] other) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        int row = 0;
        for (; row + 3 < one.length; row += 4) {
            first += one[row] * other[row];
            second += one[row + 1] * other[row + 1];
            third += one[row + 2] * other[row + 2];
            fourth += one[row + 3] * other[row + 3];
        }
        for (; row < one.length; row++) {
            first += one[row] * other[row];
        }
        return first + second + third + fourth;
    }
}
