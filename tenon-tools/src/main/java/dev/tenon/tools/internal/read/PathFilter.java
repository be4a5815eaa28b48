package dev.tenon.tools.internal.read;

import static java.util.stream.Collectors.joining;

import dev.tenon.search.files.Glob;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that some paths and globs stand for.
 *
 * @param roots the files and folders to look in; none for the whole workspace
 * @param test which of their files are meant, if there are globs
 */
record PathFilter(List<String> roots, Optional<Predicate<String>> test) {
    /** A name that exists is never a glob, as with a folder {@code [id]}. */
    static PathFilter of(Workspace workspace, @Nullable List<String> given) throws ToolException, IOException {
        Set<String> roots = new LinkedHashSet<>();
        Predicate<String> test = path -> false;
        boolean hasGlobs = false;
        for (String each : Objects.requireNonNullElse(given, List.<String>of())) {
            Workspace.Location location = workspace.locate(each);
            String place = location.path();
            if (Glob.isGlob(place) && !Files.exists(location.file())) {
                hasGlobs = true;
                String folder = Stream.of(place.split("/", -1))
                        .takeWhile(name -> !Glob.isGlob(name))
                        .collect(joining("/"));
                roots.add(folder);
                test = test.or(globOf(place).orInside(""));
            } else {
                roots.add(place);
                test = test.or(path -> place.isEmpty() || path.equals(place) || path.startsWith(place + "/"));
            }
        }
        return new PathFilter(List.copyOf(roots), hasGlobs ? Optional.of(test) : Optional.empty());
    }

    /** Returns a test for the paths that some globs leave, whether these start at the root or at a folder. */
    static Predicate<String> notExcluded(@Nullable List<String> globs, String folder) throws ToolException {
        Predicate<String> excluded = path -> false;
        for (String glob : Objects.requireNonNullElse(globs, List.<String>of())) {
            excluded = excluded.or(globOf(glob).orInside(folder));
        }
        return excluded.negate();
    }

    static Glob globOf(String pattern) throws ToolException {
        try {
            return Glob.of(pattern);
        } catch (IllegalArgumentException e) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The glob cannot be used: " + e.getMessage() + ".");
        }
    }
}
