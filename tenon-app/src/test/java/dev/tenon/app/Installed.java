package dev.tenon.app;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.Arrays;

/** The programs that some tests need besides Java. */
final class Installed {
    private Installed() {}

    /** Skips the test unless a program is on the path. */
    static void assume(String program) {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> new File(folder, program).canExecute()),
                program + " is not installed");
    }
}
