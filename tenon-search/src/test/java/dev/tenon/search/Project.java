package dev.tenon.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder to search and a cache beside it. */
public abstract class Project {
    protected Path root;
    protected Path cache;

    @BeforeEach
    void makeFolders(@TempDir Path outside) throws IOException {
        root = Files.createDirectory(outside.resolve("project")).toRealPath();
        cache = outside.resolve("cache");
    }

    protected Path write(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        return Files.writeString(root.resolve(path), text);
    }

    protected static List<Path> filesUnder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
