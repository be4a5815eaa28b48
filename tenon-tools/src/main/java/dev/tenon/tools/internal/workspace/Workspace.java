package dev.tenon.tools.internal.workspace;

import static java.util.Objects.requireNonNull;

import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FuzzyName;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The folder that tools work in. No path leads out of it, whether by {@code ..}, from the root or through a link. */
public final class Workspace {
    private static final int MAX_LINKS = 40;

    private final Path root;
    private volatile Predicate<String> visible = path -> true;
    private final List<Path> readable;
    private final List<Path> added;
    private final TypedPaths typed;

    /** A place in the workspace, with all links resolved; {@code path} is relative and has forward slashes. */
    public record Location(Path file, String path) {
        /** Returns the path as a message shows it. */
        public String shown() {
            return path.isEmpty() ? "." : path;
        }
    }

    public Workspace(Path root) throws IOException {
        this(root, List.of(), List.of(), Path.of(System.getProperty("user.home")));
    }

    /**
     * Opens a workspace.
     *
     * @param added further folders that belong to it, whose paths start with {@code ..}
     * @param readable folders whose files may be read though they lie elsewhere: long output, and the user's skills
     */
    public Workspace(Path root, List<Path> added, List<Path> readable, Path userFolder) throws IOException {
        this.root = root.toRealPath();
        this.readable = readable;
        typed = new TypedPaths(this.root, userFolder);
        Set<Path> real = new TreeSet<>();
        for (Path folder : added) {
            real.add(folder.toRealPath());
        }
        this.added = real.stream()
                .filter(folder -> !folder.startsWith(this.root)
                        && real.stream().noneMatch(outer -> !outer.equals(folder) && folder.startsWith(outer)))
                .toList();
    }

    public Path root() {
        return root;
    }

    /** Returns the further folders that lie in no other. */
    public List<Path> added() {
        return added;
    }

    public List<String> addedPaths() {
        return added.stream().map(this::pathOf).toList();
    }

    public Path userFolder() {
        return typed.userFolder();
    }

    /** Returns the place of a path that Tenon has recorded, which is taken exactly and may be in any folder. A link at its end is itself the place. */
    public Location recorded(String path) throws ToolException, IOException {
        Path given = root.resolve(path).normalize();
        Path file = resolve(requireNonNull(given.getParent()), MAX_LINKS).resolve(given.getFileName());
        return file.equals(given) ? new Location(file, path) : inside(path, file);
    }

    public boolean contains(Path file) {
        return file.startsWith(root) || added.stream().anyMatch(file::startsWith);
    }

    /** Returns the path in the workspace of a place that is named from outside, if it is in there. */
    public Optional<String> relative(Path file) throws IOException {
        try {
            return Optional.of(
                    inside("", resolve(file.toAbsolutePath(), MAX_LINKS)).path());
        } catch (ToolException outside) {
            return Optional.empty();
        }
    }

    /** Returns where a path leads; nothing need be there. */
    public Location locate(String path) throws ToolException, IOException {
        return inside(path, resolve(typed.parse(path), MAX_LINKS));
    }

    /** Like {@link #locate}, but also for a file in a readable folder, which keeps its whole path. */
    public Location readable(String path) throws ToolException, IOException {
        Path file = typed.parse(path).normalize();
        for (Path folder : readable) {
            if (file.startsWith(folder) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                // A whole skill may be a link, but nothing in it may lead out.
                Path entry = folder.resolve(folder.relativize(file).getName(0));
                if (file.toRealPath().startsWith(entry.toRealPath())) {
                    return new Location(file, file.toString());
                }
            }
        }
        return locate(path);
    }

    /** Like {@link #locate}, for a file that may be created: a path that can only name a folder is refused. */
    public Location locateFile(String path) throws ToolException, IOException {
        if (path.endsWith("/") || path.endsWith("/.") || path.endsWith(File.separator)) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT,
                    path + " names a folder. Add the name of a file; the folders above it are created with it.");
        }
        return locate(path);
    }

    /** Like {@link #locate}, but a link at the end of the path is itself the place. */
    public Location locateEntry(String path) throws ToolException, IOException {
        Path given = typed.parse(path);
        Path parent = given.getParent();
        return parent == null
                ? locate(path)
                : inside(
                        path,
                        resolve(parent, MAX_LINKS).resolve(given.getFileName()).normalize());
    }

    /** Returns where a path leads, if something is there. */
    public Location existing(String path) throws ToolException, IOException {
        return existing(locate(path));
    }

    public Location existing(Location location) throws ToolException, IOException {
        if (!Files.exists(location.file())) {
            throw notFound(location);
        }
        return location;
    }

    /** Says which paths an error may name. */
    public void suggestOnly(Predicate<String> paths) {
        visible = paths;
    }

    /** Returns the error for a file that is not there, with the files that might have been meant. */
    public ToolException notFound(Location location) throws IOException {
        String name = location.file().getFileName().toString();
        if (location.shown().contains("*") || name.matches("(?s).*:\\d+(?:-\\d+)?")) {
            return new ToolException(
                    ErrorCode.NOT_FOUND,
                    location.shown() + " does not exist. A path is one file or folder: "
                            + (location.shown().contains("*")
                                    ? "a glob goes into grep's filePattern or find's pattern."
                                    : "lines go into read's offset and limit."));
        }
        List<String> alike = FuzzyName.closeTo(
                        location.path(), FileSearch.list(root, visible, 8).paths())
                .stream()
                .limit(3)
                .toList();
        return new ToolException(
                ErrorCode.NOT_FOUND,
                location.shown() + " does not exist."
                        + (alike.isEmpty()
                                ? " Use find or ls to look for it."
                                : " Did you mean " + String.join(" or ", alike) + "?"));
    }

    private Location inside(String given, Path file) throws ToolException {
        if (!contains(file)) {
            throw new ToolException(
                    ErrorCode.DENIED,
                    given + " is outside the workspace. Use a path inside " + root
                            + ", or the user can give --add-dir.");
        }
        return new Location(file, pathOf(file));
    }

    private String pathOf(Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** Follows links name by name, as the system would, but goes on where a name does not exist yet. */
    private static Path resolve(Path path, int linksLeft) throws ToolException, IOException {
        Path resolved = requireNonNull(path.getRoot());
        for (int at = 0; at < path.getNameCount(); at++) {
            Path next = resolved.resolve(path.getName(at)).normalize();
            if (Files.isSymbolicLink(next)) {
                if (linksLeft == 0) {
                    throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The path has a loop of symbolic links.");
                }
                Path target = resolved.resolve(Files.readSymbolicLink(next));
                return resolve(
                        at + 1 == path.getNameCount()
                                ? target
                                : target.resolve(path.subpath(at + 1, path.getNameCount())),
                        linksLeft - 1);
            }
            // This also settles the case of a name, and Windows' junctions and short names.
            resolved = Files.exists(next) ? next.toRealPath() : next;
        }
        return resolved;
    }
}
