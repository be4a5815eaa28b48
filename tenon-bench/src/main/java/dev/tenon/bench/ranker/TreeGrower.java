package dev.tenon.bench.ranker;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.rank.Features;
import dev.tenon.apply.internal.rank.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Grows regression trees on the gradients of one kind of arc, leaf by leaf, from histograms. */
final class TreeGrower {
    private static final double REGULARISATION = 3;
    private static final double MIN_HESSIAN = 3;
    private static final double MIN_GAIN = 1;

    /** An arc with a smaller gradient is sampled, and weighted to make up for it. */
    private static final double ALWAYS_SAMPLED = 0.05;

    private static final double MIN_CHANCE = 4e-5;
    private static final double SHARE_OF_FEATURES = 0.6;

    private final int kind;
    private final FeatureList list;
    private final int maxLeaves;
    private final Random random;
    private final double[] importance;

    private final List<Integer> roots = new ArrayList<>();
    private final List<Integer> features = new ArrayList<>();
    private final List<Integer> masks = new ArrayList<>();
    private final List<Integer> children = new ArrayList<>();
    private final List<Float> leaves = new ArrayList<>();

    /** The sample that the present tree grows on, side by side in memory: the bins, gradient and hessian of each arc. */
    private byte[] bins = new byte[0];

    private float[] gradients = new float[0];
    private float[] hessians = new float[0];

    private record Split(int feature, int mask, double gain) {}

    /** A leaf that may still be split. {@code slot} is its place in {@code children}, or -1 for a root. */
    private final class Leaf {
        final int[] samples;
        final int slot;
        final double[] histogram;
        final Split best;

        Leaf(int[] samples, int slot, double[] histogram, int[] usable) {
            this.samples = samples;
            this.slot = slot;
            this.histogram = histogram;
            best = Arrays.stream(usable)
                    .mapToObj(feature -> bestSplit(histogram, feature))
                    .max(Comparator.comparingDouble(Split::gain))
                    .orElse(new Split(0, 0, 0));
        }
    }

    TreeGrower(int kind, FeatureList list, int maxLeaves) {
        this.kind = kind;
        this.list = list;
        this.maxLeaves = maxLeaves;
        random = new Random(kind);
        importance = new double[list.names().size()];
    }

    /** Adds a tree, and returns it by itself. */
    Trees grow(List<Example> examples, double rate) {
        int[] usable = IntStream.range(0, importance.length)
                .filter(feature -> random.nextDouble() < SHARE_OF_FEATURES)
                .toArray();
        int[] all = IntStream.range(0, sample(examples)).toArray();
        List<Leaf> open = new ArrayList<>(List.of(new Leaf(all, -1, histogram(all, usable), usable)));
        while (open.size() < maxLeaves) {
            Leaf leaf = Collections.max(open, Comparator.comparingDouble(each -> each.best.gain()));
            if (leaf.best.gain() < MIN_GAIN) {
                break;
            }
            open.remove(leaf);
            open.addAll(split(leaf, usable));
        }
        for (Leaf leaf : open) {
            double gradient =
                    Arrays.stream(leaf.samples).mapToDouble(at -> gradients[at]).sum();
            double hessian =
                    Arrays.stream(leaf.samples).mapToDouble(at -> hessians[at]).sum();
            link(leaf.slot, ~leaves.size());
            leaves.add((float) (-rate * gradient / (hessian + REGULARISATION)));
        }
        return trees(roots.subList(roots.size() - 1, roots.size()));
    }

    Trees trees() {
        return trees(roots);
    }

    /** Returns the features by their share of all gain, highest first. */
    String importance() {
        double total = Arrays.stream(importance).sum();
        return IntStream.range(0, importance.length)
                .boxed()
                .sorted(Comparator.comparingDouble(feature -> -importance[feature]))
                .map(feature -> String.format(
                        Locale.ROOT, "%s %.1f%%", list.names().get(feature), 100 * importance[feature] / total))
                .collect(joining("; "));
    }

    /** Draws a sample, and returns its size. */
    private int sample(List<Example> examples) {
        int size = 0;
        int width = importance.length;
        for (Example example : examples) {
            for (int arc = 0; arc < example.kinds.length; arc++) {
                float chance = example.kinds[arc] == kind
                        ? (float) Math.min(1, 2 * example.hessians[arc] / ALWAYS_SAMPLED)
                        : 0;
                if (chance > MIN_CHANCE && random.nextFloat() < chance) {
                    if (size == gradients.length) {
                        gradients = Arrays.copyOf(gradients, 2 * size + 1);
                        hessians = Arrays.copyOf(hessians, 2 * size + 1);
                        bins = Arrays.copyOf(bins, (2 * size + 1) * width);
                    }
                    System.arraycopy(example.bins, example.offsets[arc], bins, size * width, width);
                    gradients[size] = example.gradients[arc] / chance;
                    hessians[size++] = example.hessians[arc] / chance;
                }
            }
        }
        return size;
    }

    private List<Leaf> split(Leaf leaf, int[] usable) {
        int node = features.size();
        link(leaf.slot, node);
        features.add(leaf.best.feature());
        masks.add(leaf.best.mask());
        children.addAll(List.of(0, 0));
        importance[leaf.best.feature()] += leaf.best.gain();
        int[][] both = {new int[leaf.samples.length], new int[leaf.samples.length]};
        int[] sizes = {0, 0};
        for (int at : leaf.samples) {
            int side = (leaf.best.mask() >>> bins[at * importance.length + leaf.best.feature()]) & 1;
            both[side][sizes[side]++] = at;
        }
        List<int[]> sides = List.of(Arrays.copyOf(both[0], sizes[0]), Arrays.copyOf(both[1], sizes[1]));
        int smaller = sizes[0] < sizes[1] ? 0 : 1;
        double[] own = histogram(sides.get(smaller), usable);
        double[] rest = new double[own.length];
        Arrays.setAll(rest, at -> leaf.histogram[at] - own[at]);
        return List.of(
                new Leaf(sides.get(smaller), 2 * node + smaller, own, usable),
                new Leaf(sides.get(1 - smaller), 2 * node + 1 - smaller, rest, usable));
    }

    /** Returns the sums of gradients and hessians, in turn, for each bin of each feature. */
    private double[] histogram(int[] samples, int[] usable) {
        double[] sums = new double[2 * Features.BINS * importance.length];
        for (int sample : samples) {
            for (int feature : usable) {
                int at = 2 * (feature * Features.BINS + bins[sample * importance.length + feature]);
                sums[at] += gradients[sample];
                sums[at + 1] += hessians[sample];
            }
        }
        return sums;
    }

    private Split bestSplit(double[] histogram, int feature) {
        int base = 2 * feature * Features.BINS;
        int[] order = IntStream.range(0, Features.BINS).toArray();
        if (list.categories().get(feature)) {
            order = Arrays.stream(order)
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            bin -> histogram[base + 2 * bin] / (histogram[base + 2 * bin + 1] + REGULARISATION)))
                    .mapToInt(bin -> bin)
                    .toArray();
        }
        double gradient = 0;
        double hessian = 0;
        for (int bin : order) {
            gradient += histogram[base + 2 * bin];
            hessian += histogram[base + 2 * bin + 1];
        }
        Split best = new Split(feature, 0, 0);
        double leftGradient = 0;
        double leftHessian = 0;
        int mask = 0;
        for (int bin : order) {
            leftGradient += histogram[base + 2 * bin];
            leftHessian += histogram[base + 2 * bin + 1];
            mask |= 1 << bin;
            double gain = worth(leftGradient, leftHessian)
                    + worth(gradient - leftGradient, hessian - leftHessian)
                    - worth(gradient, hessian);
            if (Math.min(leftHessian, hessian - leftHessian) >= MIN_HESSIAN && gain > best.gain()) {
                best = new Split(feature, mask, gain);
            }
        }
        return best;
    }

    private static double worth(double gradient, double hessian) {
        return gradient * gradient / (hessian + REGULARISATION);
    }

    private void link(int slot, int reference) {
        if (slot < 0) {
            roots.add(reference);
        } else {
            children.set(slot, reference);
        }
    }

    private Trees trees(List<Integer> from) {
        float[] values = new float[leaves.size()];
        IntStream.range(0, values.length).forEach(at -> values[at] = leaves.get(at));
        return new Trees(ints(from), ints(features), ints(masks), ints(children), values);
    }

    private static int[] ints(List<Integer> values) {
        return values.stream().mapToInt(value -> value).toArray();
    }
}
