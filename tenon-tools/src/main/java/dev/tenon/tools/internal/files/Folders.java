package dev.tenon.tools.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/** Clears away folders of Tenon's own. */
public final class Folders {
    private Folders() {}

    /** Deletes a folder with all that can be deleted in it. Links are not followed. */
    public static void delete(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException inUse) {
            // What is left is only litter.
        }
    }

    /** Deletes the folders beside one that have not changed for a time. */
    public static void pruneBeside(Path folder, Duration age) {
        Stream.ofNullable(folder.resolveSibling(".").toFile().listFiles())
                .flatMap(Arrays::stream)
                .filter(other -> other.lastModified() < System.currentTimeMillis() - age.toMillis())
                .forEach(other -> delete(other.toPath()));
    }
}
