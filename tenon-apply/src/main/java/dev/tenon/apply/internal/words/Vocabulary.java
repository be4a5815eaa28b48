package dev.tenon.apply.internal.words;

import dev.tenon.source.text.Indent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** The words and signs of a file: how rare each is there, and on which lines it stands. */
public final class Vocabulary {
    /** Even in a tiny file, a word on two lines is rarer than one on every line. */
    private static final int MIN_FILE_SIZE = 30;

    private static final double SIGN_WEIGHT = 0.3;
    private static final int MAX_READ_LENGTH = 400;

    private final int[][] lineTokens;
    private final Bag[] bags;

    /** A hash table of tokens. Each slot has a token, its number of lines, and where they start in {@code postings}. */
    private final int[] tokens;

    private final int[] counts;
    private final int[] starts;
    private final int[] postings;

    public Vocabulary(List<String> lines) {
        lineTokens = new int[lines.size()][];
        bags = new Bag[lines.size()];
        int all = 0;
        for (int index = 0; index < bags.length; index++) {
            lineTokens[index] = tokensOf(lines.get(index));
            all += lineTokens[index].length;
        }
        tokens = new int[Integer.highestOneBit(all + 1) * 4];
        counts = new int[tokens.length];
        for (int[] line : lineTokens) {
            for (int token : line) {
                int slot = slot(token);
                tokens[slot] = token;
                counts[slot]++;
            }
        }
        starts = new int[tokens.length];
        for (int slot = 0, end = 0; slot < starts.length; slot++) {
            end += counts[slot];
            starts[slot] = end;
        }
        postings = new int[all];
        for (int index = bags.length - 1; index >= 0; index--) {
            for (int token : lineTokens[index]) {
                postings[--starts[slot(token)]] = index;
            }
        }
    }

    /** Returns the tokens of the file's line at an index. */
    public Bag bag(int index) {
        if (bags[index] == null) {
            bags[index] = weigh(lineTokens[index]);
        }
        return bags[index];
    }

    /** Returns the tokens of a line from outside the file. */
    public Bag bagOf(String line) {
        return weigh(tokensOf(line));
    }

    /** Returns the tokens of the lines from {@code from} up to but not including {@code to}, as one text. */
    public Bag union(IntFunction<Bag> lines, int from, int to) {
        int size = 0;
        for (int at = from; at < to; at++) {
            size += lines.apply(at).tokens.length;
        }
        int[] all = new int[size];
        // Most tokens repeat. Passing over the ones seen lately leaves few to sort.
        int[] recent = new int[256];
        int filled = 0;
        for (int at = from; at < to; at++) {
            for (int token : lines.apply(at).tokens) {
                int slot = (token * 0x9E3779B9) >>> 24;
                if (recent[slot] != token) {
                    recent[slot] = token;
                    all[filled++] = token;
                }
            }
        }
        return weigh(distinct(all, filled));
    }

    /** Returns the indexes of the lines that have the rarest word of a text, in order. */
    public int[] linesWithRarestWord(String text) {
        int rarest = -1;
        for (int token : tokensOf(text)) {
            int slot = slot(token);
            rarest = token < 0 && (rarest < 0 || counts[slot] < counts[rarest]) ? slot : rarest;
        }
        return rarest < 0 ? new int[0] : Arrays.copyOfRange(postings, starts[rarest], starts[rarest] + counts[rarest]);
    }

    /** Returns the indexes of the lines that share a word with a text, leaving out words on more than so many lines. */
    public BitSet linesSharingWord(Bag text, int maxLines) {
        BitSet lines = new BitSet();
        for (int token : text.tokens) {
            int slot = slot(token);
            for (int at = 0; token < 0 && counts[slot] <= maxLines && at < counts[slot]; at++) {
                lines.set(postings[starts[slot] + at]);
            }
        }
        return lines;
    }

    private Bag weigh(int[] sorted) {
        float[] weights = new float[sorted.length];
        for (int at = 0; at < sorted.length; at++) {
            // The line that an edit changes is itself one use of a word, so a new word counts as used once.
            int uses = Math.max(1, counts[slot(sorted[at])]);
            double rarity = Math.log(1 + (double) Math.max(bags.length, MIN_FILE_SIZE) / uses);
            weights[at] = (float) (sorted[at] < 0 ? rarity : SIGN_WEIGHT * rarity);
        }
        return new Bag(sorted, weights);
    }

    private int slot(int token) {
        int slot = ((token * 0x9E3779B9) >>> 4) & (tokens.length - 1);
        while (counts[slot] > 0 && tokens[slot] != token) {
            slot = (slot + 1) & (tokens.length - 1);
        }
        return slot;
    }

    /** A sign is its own token; a word is a hash. Scripts written without spaces count character by character. */
    private static int[] tokensOf(String line) {
        int end = Math.min(line.length(), MAX_READ_LENGTH);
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
        return distinct(found, count);
    }

    private static int[] distinct(int[] values, int count) {
        Arrays.sort(values, 0, count);
        int distinct = 0;
        for (int at = 0; at < count; at++) {
            if (at == 0 || values[at] != values[at - 1]) {
                values[distinct++] = values[at];
            }
        }
        return Arrays.copyOf(values, distinct);
    }

    /** Scatters a hash, and makes it negative to tell it from a sign. */
    private static int word(int hash) {
        return (hash * 0x85EBCA6B) | Integer.MIN_VALUE;
    }

    private static boolean isWordPart(char c) {
        return c == '_' || (c < 0x2E80 && Character.isLetterOrDigit(c));
    }
}
