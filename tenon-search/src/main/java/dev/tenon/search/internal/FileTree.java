package dev.tenon.search.internal;

import dev.tenon.source.SourceText;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The files of a folder that searches see: those that no ignore rule hides. Symbolic links are not followed. */
public final class FileTree {
    /** Larger files are data, and are not searched. */
    public static final int LARGEST_FILE = 32 << 20;

    private final Path root;
    private final Predicate<String> visible;

    /** A file or folder; its path is relative to the root and has forward slashes. */
    public record Entry(String path, Path file, BasicFileAttributes attributes) {
        /** Returns the file's text; nothing if it is binary, too large or gone. */
        public Optional<String> text() {
            try {
                return attributes.isRegularFile() && attributes.size() <= LARGEST_FILE
                        ? SourceText.decode(Files.readAllBytes(file)).map(SourceText::text)
                        : Optional.empty();
            } catch (IOException unreadable) {
                return Optional.empty();
            }
        }
    }

    /** What a walk found, sorted by path, and how many files and folders ignore rules hid from it. */
    public record Walk(List<Entry> entries, int ignored) {}

    public FileTree(Path root, Predicate<String> visible) {
        this.root = root;
        this.visible = visible;
    }

    /** Returns the regular files under a path. The path itself is searched even if rules would hide it. */
    public Walk files(String path) throws IOException {
        Walk walk = walk(path, Integer.MAX_VALUE);
        return new Walk(
                walk.entries().stream()
                        .filter(entry -> entry.attributes().isRegularFile())
                        .toList(),
                walk.ignored());
    }

    /** Returns the files, links and folders under a path, down to a depth; for a file, that file. */
    public Walk walk(String path, int depth) throws IOException {
        Path start = root.resolve(path);
        BasicFileAttributes attributes = Files.readAttributes(start, BasicFileAttributes.class);
        if (!attributes.isDirectory()) {
            return new Walk(visible.test(path) ? List.of(new Entry(path, start, attributes)) : List.of(), 0);
        }
        List<Entry> entries = new ArrayList<>();
        IgnoreRules above = IgnoreRules.above(start);
        int ignored = collect(start, path.isEmpty() ? "" : path + "/", above, depth, entries);
        if (entries.isEmpty() && !path.isEmpty()) {
            // A rule such as `gen/*` hides all that is in the folder, and yet the folder was asked for.
            ignored = collect(start, path + "/", IgnoreRules.none(), depth, entries);
        }
        return new Walk(entries, ignored);
    }

    private int collect(Path folder, String prefix, IgnoreRules outer, int depth, List<Entry> into) {
        IgnoreRules rules = outer.enter(folder);
        int ignored = 0;
        for (Entry entry : children(folder, prefix)) {
            boolean isFolder = entry.attributes().isDirectory();
            if (rules.ignores(entry.file(), isFolder)) {
                ignored++;
            } else {
                into.add(entry);
                ignored +=
                        isFolder && depth > 1 ? collect(entry.file(), entry.path() + "/", rules, depth - 1, into) : 0;
            }
        }
        return ignored;
    }

    /** A folder that cannot be read, or a file that vanishes meanwhile, is passed over. */
    private List<Entry> children(Path folder, String prefix) {
        List<Entry> children = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                String name = file.getFileName().toString();
                if (!name.equals(".git") && visible.test(prefix + name)) {
                    attributesOf(file)
                            .ifPresent(attributes -> children.add(new Entry(prefix + name, file, attributes)));
                }
            }
        } catch (IOException | java.nio.file.DirectoryIteratorException unreadable) {
            return List.of();
        }
        children.sort(Comparator.comparing(Entry::path));
        return children;
    }

    private static Optional<BasicFileAttributes> attributesOf(Path file) {
        try {
            return Optional.of(Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS));
        } catch (IOException vanished) {
            return Optional.empty();
        }
    }
}
