package dev.tenon.apply.internal.text;

/** Makes one key of two numbers. */
public final class Pairs {
    private Pairs() {}

    /** Returns a key that differs for each pair of numbers from 0, and whose hash code is well spread. */
    public static long key(int first, int second) {
        return (((long) first << 32) | second) * 0x9E3779B97F4A7C15L;
    }
}
