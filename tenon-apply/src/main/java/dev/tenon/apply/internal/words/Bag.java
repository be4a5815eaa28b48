package dev.tenon.apply.internal.words;

import java.util.Arrays;

/** The distinct tokens of some text, each weighted by its rarity in a file. {@link Vocabulary} makes them. */
public final class Bag {
    /** Words that an edit adds say less against a similarity than words of the old line that it lacks. */
    private static final double SHARE_OF_OLD_LINE = 0.7;

    /** In ascending order. A word is negative, and a sign is not. */
    final int[] tokens;

    private final float[] weights;
    private final float total;
    private final long sketch;

    Bag(int[] tokens, float[] weights) {
        this.tokens = tokens;
        this.weights = weights;
        float sum = 0;
        long bits = 0;
        for (int at = 0; at < tokens.length; at++) {
            sum += weights[at];
            bits |= tokens[at] < 0 ? 1L << (tokens[at] >>> 8) : 0;
        }
        total = sum;
        sketch = bits;
    }

    /** Returns how much the text says: about 5 for each rare word. */
    public double information() {
        return total;
    }

    public boolean hasWord() {
        return sketch != 0;
    }

    /** Returns, from 0 to 1, how much this looks like a new version of an old text; 0 if they share no word. */
    public double similarity(Bag old) {
        if ((sketch & old.sketch) == 0) {
            return 0;
        }
        float shared = 0;
        boolean word = false;
        for (int a = 0, b = 0; a < tokens.length && b < old.tokens.length; ) {
            int order = Integer.compare(tokens[a], old.tokens[b]);
            shared += order == 0 ? old.weights[b] : 0;
            word |= order == 0 && tokens[a] < 0;
            a += order <= 0 ? 1 : 0;
            b += order >= 0 ? 1 : 0;
        }
        return word ? shared / (SHARE_OF_OLD_LINE * old.total + (1 - SHARE_OF_OLD_LINE) * total) : 0;
    }

    /** Returns the share of this text's words that another has too, by weight; -1 if this has no word. */
    public double shareIn(Bag other) {
        double all = 0;
        double shared = 0;
        for (int at = 0; at < tokens.length && tokens[at] < 0; at++) {
            all += weights[at];
            shared += Arrays.binarySearch(other.tokens, tokens[at]) >= 0 ? weights[at] : 0;
        }
        return all == 0 ? -1 : shared / all;
    }

    /** Returns the tokens of this text that another lacks. */
    public Bag without(Bag other) {
        int[] left = new int[tokens.length];
        float[] theirWeights = new float[tokens.length];
        int count = 0;
        for (int at = 0; at < tokens.length; at++) {
            if (Arrays.binarySearch(other.tokens, tokens[at]) < 0) {
                left[count] = tokens[at];
                theirWeights[count++] = weights[at];
            }
        }
        return new Bag(Arrays.copyOf(left, count), Arrays.copyOf(theirWeights, count));
    }
}
