package dev.tenon.app;

import java.nio.file.Path;

/** The program that end-to-end tests start: the checkout's, unless the property {@code launcher} names an installed one. */
final class Launcher {
    static final Path CHECKOUT = Path.of("").toAbsolutePath().getParent();
    static final String TENON =
            System.getProperty("launcher", CHECKOUT.resolve("bin/tenon").toString());

    /** The value of {@code TENON_CACHE}, so that a test with a home of its own need not fill a cache first. */
    static final String CACHE = CHECKOUT.resolve("tenon-app/target/dist/cache").toString();

    private Launcher() {}
}
