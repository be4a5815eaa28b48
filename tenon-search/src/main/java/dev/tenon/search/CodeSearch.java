package dev.tenon.search;

import dev.tenon.base.text.Truncation;
import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.results.SearchQuery;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * Ranked search over the files of one folder, as they are at the time of each call. Any thread may use an instance.
 * Close it to stop watching the folder.
 */
public final class CodeSearch implements AutoCloseable {
    private final Path root;
    private final FileSearch files;

    /**
     * Opens a folder.
     *
     * @param cache a folder outside it in which indexes are kept; any number of searches and processes can share one
     */
    public CodeSearch(Path root, Path cache) throws IOException {
        this.root = root.toRealPath();
        files = new FileSearch(this.root, new FileSearch.Options(cache));
    }

    /**
     * Returns the definitions that best answer a question or match a name, best first; none if nothing is relevant.
     *
     * @param query only its first 100,000 characters count
     * @param paths the files and folders to search, relative to the root; all of it if there are none
     * @param maxResults how many to return, up to 200
     * @throws IllegalArgumentException if a path leads out of the root
     */
    public List<Hit> search(String query, List<String> paths, int maxResults) throws IOException, InterruptedException {
        if (maxResults < 1) {
            throw new IllegalArgumentException("maxResults must be at least 1");
        }
        return files
                .search(
                        new SearchQuery(
                                Truncation.start(query, SearchQuery.MAX_LENGTH),
                                OptionalInt.of(maxResults),
                                OptionalLong.empty()),
                        paths.stream().map(this::relative).toList(),
                        Optional.empty())
                .passages()
                .stream()
                .map(passage -> new Hit(passage.path(), passage.from() + 1, passage.to(), passage.text()))
                .toList();
    }

    private String relative(String path) {
        Path whole = root.resolve(path).normalize();
        if (!whole.startsWith(root)) {
            throw new IllegalArgumentException(path + " is outside " + root);
        }
        return root.relativize(whole).toString().replace(File.separatorChar, '/');
    }

    @Override
    public void close() {
        files.close();
    }
}
