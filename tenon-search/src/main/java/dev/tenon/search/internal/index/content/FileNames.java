package dev.tenon.search.internal.index.content;

import java.util.Set;

/** What the path of a file says of it. */
public final class FileNames {
    /** A file with such a name stands for its folder. */
    private static final Set<String> ENTRANCES = Set.of("index", "init", "__init__", "mod", "main", "lib");

    private FileNames() {}

    /** Returns the file's name without its endings. */
    public static String of(String path) {
        int start = path.lastIndexOf('/') + 1;
        int end = path.indexOf('.', start + 1);
        String name = path.substring(start, end < 0 ? path.length() : end);
        return ENTRANCES.contains(name) && start > 0
                ? path.substring(path.lastIndexOf('/', start - 2) + 1, start - 1)
                : name;
    }

    /** Returns the path of its folder, which for the root is empty. */
    public static String folderOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }
}
