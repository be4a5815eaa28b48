package dev.tenon.bench.speed;

import java.nio.file.Path;

/** The program that benchmarks start: {@code bin/tenon} of the current folder, or what the property {@code tenon} names. */
public final class Launcher {
    private Launcher() {}

    public static String path() {
        return Path.of(System.getProperty("tenon", "bin/tenon"))
                .toAbsolutePath()
                .toString();
    }
}
