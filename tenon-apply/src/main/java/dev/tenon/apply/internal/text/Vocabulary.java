package dev.tenon.apply.internal.text;

import dev.tenon.source.internal.Indent;
import java.util.Arrays;
import java.util.List;

/** The words and signs of a file, each weighted by how rare it is there, for telling how alike two lines are. */
public final class Vocabulary {
    /** Words that an edit adds say less against a likeness than words of the old line that it lacks. */
    private static final double SHARE_OF_OLD_LINE = 0.7;

    /** Even in a tiny file, a word on two lines is rarer than one on every line. */
    private static final int SMALLEST_FILE = 30;

    private static final double SIGN_WEIGHT = 0.3;
    private static final int LONGEST_READ = 400;

    private final Bag[] bags;
    private final int[] tokens;
    private final int[] counts;

    /** The distinct tokens of one line. */
    public static final class Bag {
        private final int[] tokens;
        private final float[] weights;
        private float total;
        private long sketch;

        private Bag(int[] tokens) {
            this.tokens = tokens;
            weights = new float[tokens.length];
        }

        /** Returns how much the line says: about 5 for each rare word. */
        public double information() {
            return total;
        }
    }

    Vocabulary(List<String> lines) {
        bags = new Bag[lines.size()];
        int all = 0;
        for (int index = 0; index < bags.length; index++) {
            bags[index] = new Bag(tokensOf(lines.get(index)));
            all += bags[index].tokens.length;
        }
        tokens = new int[Integer.highestOneBit(all + 1) * 4];
        counts = new int[tokens.length];
        for (Bag bag : bags) {
            for (int token : bag.tokens) {
                int slot = slot(token);
                tokens[slot] = token;
                counts[slot]++;
            }
        }
        for (Bag bag : bags) {
            weigh(bag);
        }
    }

    /** Returns the tokens of a line from outside the file. */
    public Bag bagOf(String line) {
        return weigh(new Bag(tokensOf(line)));
    }

    /** Returns, from 0 to 1, how likely it looks that a line is the file's line at an index, changed. */
    public double likeness(Bag line, int index) {
        Bag old = bags[index];
        float shared = 0;
        for (int a = 0, b = 0; a < line.tokens.length && b < old.tokens.length; ) {
            int order = Integer.compare(line.tokens[a], old.tokens[b]);
            shared += order == 0 ? old.weights[b] : 0;
            a += order <= 0 ? 1 : 0;
            b += order >= 0 ? 1 : 0;
        }
        return shared == 0 ? 0 : shared / (SHARE_OF_OLD_LINE * old.total + (1 - SHARE_OF_OLD_LINE) * line.total);
    }

    /** Returns the share of the words on the lines from {@code from} up to {@code to} that other lines have too. */
    public double coverage(List<String> others, int from, int to) {
        int[] theirs = others.stream()
                .flatMapToInt(line -> Arrays.stream(tokensOf(line)))
                .sorted()
                .toArray();
        double all = 0;
        double shared = 0;
        for (Bag bag : Arrays.asList(bags).subList(from, to)) {
            for (int at = 0; at < bag.tokens.length; at++) {
                double weight = isSign(bag.tokens[at]) ? 0 : bag.weights[at];
                all += weight;
                shared += Arrays.binarySearch(theirs, bag.tokens[at]) >= 0 ? weight : 0;
            }
        }
        return all == 0 ? 0 : shared / all;
    }

    /** A quick test that rules out most lines which have no word in common. */
    public boolean mayShareWord(Bag line, int index) {
        return (line.sketch & bags[index].sketch) != 0;
    }

    private Bag weigh(Bag bag) {
        for (int at = 0; at < bag.tokens.length; at++) {
            int token = bag.tokens[at];
            // The line that an edit changes is itself one use of a word, so a new word counts as used once.
            int uses = Math.max(1, counts[slot(token)]);
            double rarity = Math.log1p((double) Math.max(bags.length, SMALLEST_FILE) / uses);
            bag.weights[at] = (float) (isSign(token) ? SIGN_WEIGHT * rarity : rarity);
            bag.total += bag.weights[at];
            bag.sketch |= isSign(token) ? 0 : 1L << (token >>> 8);
        }
        return bag;
    }

    private int slot(int token) {
        int slot = ((token * 0x9E3779B9) >>> 4) & (tokens.length - 1);
        while (counts[slot] > 0 && tokens[slot] != token) {
            slot = (slot + 1) & (tokens.length - 1);
        }
        return slot;
    }

    private static boolean isSign(int token) {
        return token >= 0 && token < 128;
    }

    /** A sign is its own token; a word is a hash. Scripts written without spaces count character by character. */
    private static int[] tokensOf(String line) {
        int end = Math.min(line.length(), LONGEST_READ);
        int[] found = new int[end];
        int count = 0;
        for (int at = Indent.length(line); at < end; ) {
            char c = line.charAt(at++);
            if (isWordPart(c)) {
                int hash = c == '_' ? 0 : c;
                for (; at < end && isWordPart(line.charAt(at)); at++) {
                    hash = line.charAt(at) == '_' ? hash : hash * 31 + line.charAt(at);
                }
                found[count++] = word(hash);
            } else if (c > ' ') {
                found[count++] = c < 128 ? c : word(c);
            }
        }
        Arrays.sort(found, 0, count);
        int distinct = 0;
        for (int at = 0; at < count; at++) {
            if (at == 0 || found[at] != found[at - 1]) {
                found[distinct++] = found[at];
            }
        }
        return Arrays.copyOf(found, distinct);
    }

    /** Scatters a hash, and makes it negative to tell it from a sign. */
    private static int word(int hash) {
        return (hash * 0x85EBCA6B) | Integer.MIN_VALUE;
    }

    private static boolean isWordPart(char c) {
        return c == '_' || (c < 0x2E80 && Character.isLetterOrDigit(c));
    }
}
