package dev.tenon.search.engine;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.files.FileList;
import dev.tenon.search.internal.IndexFolder;
import dev.tenon.search.internal.Searcher;
import dev.tenon.search.internal.files.FileCatalog;
import dev.tenon.search.internal.files.FileTree;
import dev.tenon.search.internal.grep.Grep;
import dev.tenon.search.internal.index.Index;
import dev.tenon.search.internal.references.NameFinder;
import dev.tenon.search.internal.regex.LineMatcher;
import dev.tenon.search.internal.regex.Regex;
import dev.tenon.search.results.FileMatches;
import dev.tenon.search.results.NameUses;
import dev.tenon.search.results.Passage;
import dev.tenon.search.results.SearchQuery;
import dev.tenon.search.similarity.Embedder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Lists, greps and searches the files of one folder, as they are at the time of each call. Paths are relative, with
 * forward slashes, and an empty one is the folder itself. Any thread may use an instance, and nothing is read until it
 * is used.
 */
public final class FileSearch implements AutoCloseable {

    /** Larger files are generated or data, and only {@link #grep} looks into them. */
    public static final int MAX_INDEXED_SIZE = Index.MAX_FILE_SIZE;

    private final FileTree tree;
    private final FileCatalog catalog;
    private final Grep grep;
    private final Searcher searcher;

    /**
     * How a folder is searched.
     *
     * @param cache a folder outside it for indexes, which any number of searches and processes can share
     * @param visible the paths that may be listed or searched at all
     * @param added further folders that are searched with it, as paths that start with {@code ..}
     * @param progress is told, from any thread, how many of how many files have been indexed
     */
    public record Options(
            Path cache,
            Predicate<String> visible,
            List<String> added,
            Optional<Embedder> embedder,
            BiConsumer<Integer, Integer> progress) {
        public Options(Path cache) {
            this(cache, path -> true, List.of(), Optional.empty(), (done, all) -> {});
        }
    }

    /** A regular expression in ripgrep's syntax, or a literal text, and how many lines of each file are wanted. */
    public record GrepQuery(String pattern, boolean literal, boolean caseSensitive, int maxLinesPerFile) {
        /** Returns the query for matches that have no letter, digit or underscore on either side. */
        public GrepQuery forWholeWords() {
            return new GrepQuery(
                    "(?:^|\\W)(?:" + (literal ? Regex.escaped(pattern) : pattern) + ")(?:\\W|$)",
                    false,
                    caseSensitive,
                    maxLinesPerFile);
        }

        /** Returns a function for one thread that finds the matched characters of a short line. */
        public Function<String, BitSet> highlighter(boolean wholeWords) {
            LineMatcher matcher = new Regex(pattern, literal, caseSensitive).matcher();
            return line -> matcher.matchedCharacters(line, wholeWords);
        }
    }

    /** Takes a real path. */
    public FileSearch(Path root, Options options) {
        tree = new FileTree(root, options.visible(), options.added());
        IndexFolder folder = new IndexFolder(options.cache(), tree.root());
        catalog = new FileCatalog(tree, folder.signals());
        grep = new Grep(catalog);
        searcher = new Searcher(new Index(folder.segments(), options.progress()::accept), options.embedder());
    }

    /** Returns the files, links and folders under a path, down to a depth; for a file, that file. */
    public FileList list(String path, int depth) throws IOException {
        return tree.walk(path, depth);
    }

    /** Lists a folder once, down to a depth, with no cache. */
    public static FileList list(Path root, Predicate<String> visible, int depth) throws IOException {
        return new FileTree(root, visible).walk("", depth);
    }

    /** Returns the regular files under a path. The path itself is searched even if ignore rules hide it. */
    public FileList files(String path) throws IOException, InterruptedException {
        return catalog.files(path);
    }

    /** Returns all files, links and folders. That is the same list for as long as nothing changes. */
    public List<FileEntry> everything() throws IOException, InterruptedException {
        return catalog.everything();
    }

    /**
     * Hands over the files with a match in their order, until the receiver returns false.
     *
     * @throws IllegalArgumentException with a clause on what is wrong with the pattern
     */
    public void grep(GrepQuery query, FileList among, Predicate<FileMatches> receiver) throws InterruptedException {
        grep.search(
                new Regex(query.pattern(), query.literal(), query.caseSensitive()),
                among.entries(),
                query.maxLinesPerFile(),
                receiver);
    }

    /** Ranks the code in some files and folders, or with none in all, as far as it passes a test of its path. */
    public Passage.Ranked search(SearchQuery query, List<String> paths, Optional<Predicate<String>> filter)
            throws IOException, InterruptedException {
        searcher.prepare();
        FileList all = catalog.files("");
        FileList among = paths.isEmpty() ? all : files(paths);
        return searcher.search(query, all, filter.map(among::filter).orElse(among));
    }

    /** Returns the regular files under some paths, or with none all. */
    public FileList files(List<String> paths) throws IOException, InterruptedException {
        if (paths.size() < 2) {
            return catalog.files(paths.isEmpty() ? "" : paths.get(0));
        }
        Map<String, FileEntry> files = new LinkedHashMap<>();
        int ignored = 0;
        for (String path : paths) {
            FileList walk = catalog.files(path);
            walk.entries().forEach(file -> files.put(file.path(), file));
            ignored += walk.ignored();
        }
        return new FileList(List.copyOf(files.values()), ignored);
    }

    /**
     * Returns the occurrences of an identifier in all source files, and what each stands for.
     *
     * @throws IllegalArgumentException with a clause on why they are too many
     */
    public NameUses usesOf(String name) throws IOException, InterruptedException {
        return new NameFinder(grep, catalog.files("")).find(name);
    }

    /** Stops watching the folder. */
    @Override
    public void close() {
        grep.close();
        catalog.close();
    }
}
