package dev.tenon.search.internal.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An embedding for each English word and each word of code. The table is made by the module {@code tenon-embeddings}. */
public final class WordEmbeddings {
    /** The length of each vector. */
    private static final int UNIT = 400;

    /** The word of this rank says half as much as a rare one. */
    private static final int HALF_TELLING = 60;

    /** Only so common a word is worth seeking in place of another. */
    private static final int COMMON = 12_000;

    private static final double RELATED = 0.3;

    /** Related words seldom differ in more than this share of their vectors' signs, which is quick to count. */
    private static final double MAX_DIFFERING = 0.445;

    private final int checksum;
    private final int dimensions;
    private final String[] words;
    private final Map<String, Integer> rows;
    private final byte[] vectors;
    private long[] signs = {};

    /** A word, and how like another it is, from 0 to 1. */
    public record Neighbour(String word, double similarity) {}

    /** The table is read when it is first needed. */
    private static final class Shared {
        static final WordEmbeddings TABLE = load();
    }

    private WordEmbeddings(DataInputStream in) throws IOException {
        checksum = in.readInt();
        dimensions = in.readInt();
        words = new String(in.readNBytes(in.readInt()), UTF_8).split("\n", -1);
        vectors = new byte[words.length * dimensions];
        in.readFully(vectors);
        rows = new HashMap<>(2 * words.length);
        for (int row = 0; row < words.length; row++) {
            rows.put(words[row], row);
        }
    }

    public static WordEmbeddings shared() {
        return Shared.TABLE;
    }

    /** Returns a number that differs between tables, whose vectors cannot be compared. */
    public int checksum() {
        return checksum;
    }

    public int dimensions() {
        return dimensions;
    }

    /** Returns the row of a word in lower case, or -1. */
    public int row(String word) {
        return rows.getOrDefault(word, -1);
    }

    /** Returns how much the word of a row says, from 0 to 1. */
    public static float weight(int row) {
        return (row + 10f) / (row + 10 + HALF_TELLING);
    }

    /** Adds a multiple of a row's vector to a sum. */
    public void add(int row, float factor, float[] sum) {
        for (int at = 0, from = row * dimensions; at < sum.length; at++) {
            sum[at] += factor * vectors[from + at];
        }
    }

    /** Returns the embedding of some words together. */
    public byte[] embeddingOf(List<String> some) {
        float[] sum = new float[dimensions];
        for (String word : some) {
            if (row(word) >= 0) {
                add(row(word), weight(row(word)), sum);
            }
        }
        return packed(sum);
    }

    /** Returns a sum in the form of the table's own vectors. */
    public static byte[] packed(float[] sum) {
        double squares = 0;
        for (float x : sum) {
            squares += x * x;
        }
        double scale = squares == 0 ? 0 : UNIT / Math.sqrt(squares);
        byte[] packed = new byte[sum.length];
        for (int at = 0; at < sum.length; at++) {
            packed[at] = (byte) Math.max(-127, Math.min(127, Math.round(sum[at] * scale)));
        }
        return packed;
    }

    /** Returns the cosine of a vector and the one with a given number in a run of them. */
    public static double cosine(byte[] vector, byte[] run, int number) {
        int sum = 0;
        for (int at = 0, from = number * vector.length; at < vector.length; at++) {
            sum += vector[at] * run[from + at];
        }
        return (double) sum / (UNIT * UNIT);
    }

    public double cosine(int row, int other) {
        return cosine(vector(row), vectors, other);
    }

    /** Returns the common words that mean much the same as a row's, the closest first. */
    public List<Neighbour> neighbours(int row) {
        byte[] vector = vector(row);
        long[] own = signsOf(row, row + 1);
        long[] all = signsOfCommon();
        List<Neighbour> near = new ArrayList<>();
        for (int other = 0; other < COMMON; other++) {
            int differing = 0;
            for (int at = 0; at < own.length; at++) {
                differing += Long.bitCount(own[at] ^ all[other * own.length + at]);
            }
            double similarity = differing > MAX_DIFFERING * dimensions ? 0 : cosine(vector, vectors, other);
            if (similarity > RELATED && other != row) {
                near.add(new Neighbour(words[other], similarity));
            }
        }
        near.sort(Comparator.comparingDouble(Neighbour::similarity).reversed());
        return near;
    }

    private synchronized long[] signsOfCommon() {
        signs = signs.length == 0 ? signsOf(0, COMMON) : signs;
        return signs;
    }

    private long[] signsOf(int fromRow, int toRow) {
        long[] bits = new long[(toRow - fromRow) * dimensions / Long.SIZE];
        for (int word = 0, at = fromRow * dimensions; word < bits.length; word++) {
            long gathered = 0;
            for (int bit = 0; bit < Long.SIZE; bit++) {
                gathered = gathered << 1 | vectors[at++] >>> 31;
            }
            bits[word] = gathered;
        }
        return bits;
    }

    private byte[] vector(int row) {
        return Arrays.copyOfRange(vectors, row * dimensions, (row + 1) * dimensions);
    }

    private static WordEmbeddings load() {
        String name = "/dev/tenon/embeddings/table.bin";
        try (DataInputStream in =
                new DataInputStream(requireNonNull(WordEmbeddings.class.getResourceAsStream(name), name))) {
            return new WordEmbeddings(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
