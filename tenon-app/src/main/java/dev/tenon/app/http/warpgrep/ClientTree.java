package dev.tenon.app.http.warpgrep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a client's {@code <repo_structure>} says of its files.
 *
 * @param root its first line, which is a whole path or a folder's name; may be empty
 * @param paths relative to that
 */
record ClientTree(String root, List<String> paths) {
    private static final int MAX_ENTRIES = 2000;
    private static final Pattern ENTRY = Pattern.compile("([\\s│├└─|`-]*+)(.*?)/?\\s*");

    /** Reads a list of paths, or a tree of names by their indentation. */
    static ClientTree of(String structure) {
        List<String> lines = structure
                .replace('\\', '/')
                .lines()
                .filter(line -> !line.isBlank() && line.length() < 1000)
                .limit(MAX_ENTRIES)
                .toList();
        boolean hasRoot = !lines.isEmpty()
                && (isAbsolute(lines.get(0).strip())
                        || (lines.get(0).strip().endsWith("/")
                                && lines.stream()
                                        .skip(1)
                                        .allMatch(line ->
                                                !Character.isLetterOrDigit(line.charAt(0)) && line.charAt(0) != '.')));
        ClientTree tree = new ClientTree(hasRoot ? lines.get(0).strip().replaceFirst("/$", "") : "", new ArrayList<>());
        NavigableMap<Integer, String> folders = new TreeMap<>();
        for (String line : lines.subList(hasRoot ? 1 : 0, lines.size())) {
            Matcher entry = ENTRY.matcher(line);
            if (entry.matches()) {
                int indent = entry.group(1).length();
                folders.tailMap(indent, true).clear();
                String path =
                        (folders.isEmpty() ? "" : folders.lastEntry().getValue() + "/") + tree.relative(entry.group(2));
                folders.put(indent, path);
                tree.paths.add(path);
            }
        }
        return tree;
    }

    /** Tells whether it is a folder of this machine. A client that lists nothing is taken to mean that folder. */
    boolean isAt(Path folder) {
        try {
            boolean sameRoot = isAbsolute(root)
                    ? Files.exists(Path.of(root)) && Files.isSameFile(Path.of(root), folder)
                    : root.isEmpty() || root.equals(".") || folder.endsWith(root);
            return sameRoot
                    && paths.stream()
                            .allMatch(path -> path.startsWith("...")
                                    || Files.exists(folder.resolve(path), LinkOption.NOFOLLOW_LINKS));
        } catch (IOException | InvalidPathException elsewhere) {
            return false;
        }
    }

    String relative(String path) {
        String plain = path.strip().replace('\\', '/');
        return (isAbsolute(root) && plain.startsWith(root + "/") ? plain.substring(root.length() + 1) : plain)
                .replaceFirst("^\\./", "");
    }

    private static boolean isAbsolute(String path) {
        return path.matches("(?s)(?:[A-Za-z]:)?/.*");
    }
}
