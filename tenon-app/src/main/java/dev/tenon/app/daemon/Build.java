package dev.tenon.app.daemon;

import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FileEntry;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The jar that this process runs, and in a checkout the sources that it was built from. */
final class Build {
    private static final Pattern SOURCE =
            Pattern.compile("pom\\.xml|tenon-(?!bench)[a-z]+(?:/pom\\.xml|/src(?:/main(?:/.*)?)?)?");

    private final File jar;
    private final long built;
    private final Optional<FileSearch> sources;
    private List<FileEntry> checked = List.of();

    /** {@code root} is the folder of the checkout or the package. */
    Build(File jar, Path root, Path cache) {
        this.jar = jar;
        built = jar.lastModified();
        sources = jar.toPath().startsWith(root.resolve("tenon-app"))
                ? Optional.of(new FileSearch(
                        root,
                        new FileSearch.Options(
                                cache, SOURCE.asMatchPredicate(), List.of(), Optional.empty(), (done, all) -> {})))
                : Optional.empty();
    }

    boolean isReplaced() {
        return jar.lastModified() != built;
    }

    /** Tells whether the launcher would now start other code. */
    @SuppressWarnings("ReferenceEquality") // The list is the same while nothing changes.
    synchronized boolean isOutdated() throws IOException, InterruptedException {
        List<FileEntry> now = sources.isPresent() ? sources.get().everything() : checked;
        if (now != checked
                && now.stream()
                        .anyMatch(entry -> (entry.path().contains("/src/main")
                                        || entry.path().endsWith("pom.xml"))
                                && entry.file().toFile().lastModified() > built)) {
            return true;
        }
        checked = now;
        return isReplaced();
    }
}
