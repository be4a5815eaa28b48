package dev.tenon.tools.internal.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** A program that Tenon itself talks to, which can be ended together with all that it started. */
public final class Child {
    private final String mark =
            "own-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final Process process;

    public Child(Programs programs, List<String> command, Path folder, Map<String, String> variables)
            throws IOException {
        ProcessBuilder builder = programs.prepare(command, folder, mark);
        builder.environment().putAll(variables);
        process = builder.start();
    }

    public Process process() {
        return process;
    }

    public void end() {
        new ProcessTree(List.of(process), mark).end();
    }
}
