package dev.tenon.search;

import dev.tenon.search.internal.ChunkIndex;
import dev.tenon.search.internal.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Ranked search over the files of one folder. An instance remembers unchanged files, and any thread may use it. */
public final class CodeSearch {
    private final FileTree tree;
    private final ChunkIndex index = new ChunkIndex();

    public CodeSearch(Path root) {
        this(root, path -> true);
    }

    /** Searches only the files whose relative paths pass a test. */
    public CodeSearch(Path root, Predicate<String> visible) {
        tree = new FileTree(root, visible);
    }

    /**
     * Returns the definitions that best answer a question or match a name, best first.
     *
     * @param paths the files and folders to search, relative to the root; all of it if there are none
     */
    public List<Hit> search(String query, List<String> paths, int maxResults) throws IOException {
        Map<String, FileTree.Entry> files = new LinkedHashMap<>();
        for (String path : paths.isEmpty() ? List.of("") : paths) {
            tree.files(path).entries().forEach(file -> files.put(file.path(), file));
        }
        return index.search(query, files.values(), maxResults).stream()
                .map(chunk -> new Hit(chunk.path(), chunk.from() + 1, chunk.to(), chunk.text()))
                .toList();
    }
}
