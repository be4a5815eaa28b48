package dev.tenon.apply.internal.rank;

import java.util.Arrays;
import java.util.List;

/** A list of named features, each put into one of {@link #BINS} bins. */
public final class Features {
    public static final int BINS = 32;

    private static final int MAX_COUNT = 160;
    private static final int EXACT_COUNTS = 8;

    private final byte[] bins = new byte[MAX_COUNT];
    private final String[] names = new String[MAX_COUNT];
    private final boolean[] categories = new boolean[MAX_COUNT];
    private int size;

    /** Returns the bins, of which the first {@link #size} count. The array is used again after {@link #clear}. */
    public byte[] bins() {
        return bins;
    }

    public int size() {
        return size;
    }

    public List<String> names() {
        return List.of(Arrays.copyOf(names, size));
    }

    /** Tells whether a feature's bins have no order. */
    public boolean isCategory(int feature) {
        return categories[feature];
    }

    void clear() {
        size = 0;
    }

    void flag(String name, boolean value) {
        add(name, value ? 1 : 0, false);
    }

    @SuppressWarnings("EnumOrdinal") // The order of the constants is part of the trained model.
    void category(String name, Enum<?> value) {
        add(name, value.ordinal(), true);
    }

    /** Small counts are exact, and large ones have two bins for each doubling. A negative one is absent. */
    void count(String name, int value) {
        add(name, value < 0 ? 0 : 1 + magnitude(value), false);
    }

    /** Takes a number from 0 to 1. A negative one is absent. */
    void share(String name, double value) {
        add(name, value < 0 ? 0 : 1 + (int) (value * 20), false);
    }

    void difference(String name, int value) {
        difference(name, true, value);
    }

    void difference(String name, boolean present, int value) {
        int half = BINS / 2;
        add(name, present ? half + Integer.signum(value) * Math.min(half - 1, magnitude(Math.abs(value))) : 0, false);
    }

    private void add(String name, int bin, boolean category) {
        names[size] = name;
        categories[size] = category;
        bins[size++] = (byte) Math.min(bin, BINS - 1);
    }

    private static int magnitude(int value) {
        if (value < EXACT_COUNTS) {
            return value;
        }
        int doublings = 31 - Integer.numberOfLeadingZeros(value);
        return EXACT_COUNTS + 2 * (doublings - 3) + ((value >> (doublings - 1)) & 1);
    }
}
