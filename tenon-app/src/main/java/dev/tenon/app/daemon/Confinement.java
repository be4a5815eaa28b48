package dev.tenon.app.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What Linux lets a process do: its users, capabilities, filters, security label, namespaces, root and limit on files.
 * The daemon works only for a process that has the same as itself.
 */
record Confinement(String name, List<String> limits) {
    private static final List<String> STATUS =
            List.of("Umask:", "Uid:", "Gid:", "Groups:", "CapEff:", "NoNewPrivs:", "Seccomp:", "Seccomp_filters:");
    private static final List<String> LINKS = List.of("ns/mnt", "ns/user", "ns/net", "ns/pid", "root");

    static Confinement of(long process) throws IOException {
        Path folder = Path.of("/proc", Long.toString(process));
        List<String> status = linesOf(folder.resolve("status"));
        List<String> limits = new ArrayList<>();
        for (String line : status) {
            if (STATUS.contains(line.substring(0, line.indexOf(':') + 1))) {
                limits.add(line);
            }
        }
        for (String link : LINKS) {
            limits.add(Files.readSymbolicLink(folder.resolve(link)).toString());
        }
        linesOf(folder.resolve("limits")).stream()
                .filter(line -> line.startsWith("Max file size"))
                .forEach(limits::add);
        try {
            limits.addAll(linesOf(folder.resolve("attr/current")));
        } catch (IOException noSecurityModule) {
            // Then no process has a label.
        }
        return new Confinement(status.get(0).substring("Name:".length()).strip(), limits);
    }

    /** Landlock's rules do not show. But a process can take them on only after it has given up new privileges. */
    boolean admits(Confinement caller) {
        return limits.equals(caller.limits) && limits.contains("NoNewPrivs:\t0");
    }

    private static List<String> linesOf(Path file) throws IOException {
        try (InputStream stream = new FileInputStream(file.toFile())) {
            return new String(stream.readAllBytes(), ISO_8859_1).lines().toList();
        }
    }
}
