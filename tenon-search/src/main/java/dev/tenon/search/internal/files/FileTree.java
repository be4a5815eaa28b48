package dev.tenon.search.internal.files;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.files.FileList;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The files of a folder that searches see: those that no ignore rule hides. Symbolic links are not followed. */
public final class FileTree {
    private final Path root;
    private final Predicate<String> visible;

    private final List<String> added;

    public FileTree(Path root, Predicate<String> visible) {
        this(root, visible, List.of());
    }

    /** Also takes further folders that belong to it, as paths that start with {@code ..}. */
    public FileTree(Path root, Predicate<String> visible, List<String> added) {
        this.added = added;
        this.root = root.toAbsolutePath();
        this.visible = visible;
    }

    public Path root() {
        return root;
    }

    /** Returns the paths of the root and of the further folders. */
    List<String> tops() {
        return Stream.concat(Stream.of(""), added.stream()).toList();
    }

    FileEntry entryAt(String path) throws IOException {
        return FileEntry.of(path, root.resolve(path).normalize());
    }

    /** Returns the regular files under a path. The path itself is searched even if rules would hide it. */
    public FileList files(String path) throws IOException {
        FileList walk = walk(path, Integer.MAX_VALUE);
        return new FileList(
                walk.entries().stream()
                        .filter(entry -> entry.kind() == FileEntry.Kind.FILE)
                        .toList(),
                walk.ignored());
    }

    /** Returns the files, links and folders under a path, down to a depth; for a file, that file. */
    public FileList walk(String path, int depth) throws IOException {
        FileEntry start = entryAt(path);
        if (start.kind() != FileEntry.Kind.FOLDER) {
            return new FileList(List.of(start), 0);
        }
        List<FileEntry> entries = new ArrayList<>();
        int ignored = collect(start, IgnoreRules.above(start.file()).enter(start.file()), depth, entries);
        if (entries.isEmpty() && !path.isEmpty()) {
            // A rule such as `gen/*` hides all that is in the folder, and yet the folder was asked for.
            ignored = collect(start, IgnoreRules.none(), depth, entries);
        }
        return new FileList(entries, ignored);
    }

    /** Lists one folder under its rules. A folder that cannot be read, or a file that vanishes meanwhile, is passed over. */
    FileList list(FileEntry folder, IgnoreRules rules) {
        String prefix = folder.path().isEmpty() ? "" : folder.path() + "/";
        List<FileEntry> children = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.file())) {
            for (Path file : files) {
                String name = file.getFileName().toString();
                // A further folder may have the root in it.
                if (!name.equals(".git") && visible.test(prefix + name) && !file.equals(root)) {
                    entryOf(prefix + name, file).ifPresent(children::add);
                }
            }
        } catch (IOException | DirectoryIteratorException unreadable) {
            return new FileList(List.of(), 0);
        }
        int all = children.size();
        children.removeIf(rules::ignores);
        children.sort(Comparator.comparing(FileEntry::path));
        return new FileList(children, all - children.size());
    }

    private int collect(FileEntry folder, IgnoreRules rules, int depth, List<FileEntry> into) {
        FileList listed = list(folder, rules);
        int ignored = listed.ignored();
        for (FileEntry entry : listed.entries()) {
            into.add(entry);
            if (entry.kind() == FileEntry.Kind.FOLDER && depth > 1) {
                ignored += collect(entry, rules.enter(entry.file()), depth - 1, into);
            }
        }
        return ignored;
    }

    private static Optional<FileEntry> entryOf(String path, Path file) {
        try {
            return Optional.of(FileEntry.of(path, file, LinkOption.NOFOLLOW_LINKS));
        } catch (IOException vanished) {
            return Optional.empty();
        }
    }
}
