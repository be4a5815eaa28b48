package dev.tenon.app.daemon;

import java.io.File;
import dev.tenon.search.files.FileEntry;
import dev.tenon.search.engine.FileSearch;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.nio.file.Path;
import java.util.regex.Pattern;
/** The jar that this process runs, and in a checkout the sources that it was built from. */
final class Build {
    private static final Pattern SOURCE = Pattern.compile("pom\\.xml|tenon-(?!bench)[a-z]+(?:/pom\\.xml|/src(?:/main(?:/.*)?)?)?");

    private final File jar = new File(System.getProperty("java.class.path"));
    private final long built = jar.lastModified();
    private final Optional<FileSearch> sources;
    private List<FileEntry> checked = List.of();

    Build(Path cache) {
        Path root = Path.of(System.getProperty("tenon.launcher", "")).resolveSibling("..").normalize();
        sources = jar.toPath().startsWith(root.resolve("tenon-app"))
                ? Optional.of(new FileSearch(root, new FileSearch.Options(cache, SOURCE.asMatchPredicate(), List.of(), Optional.empty(), (done, all) -> {})))
                : Optional.empty();
    }

    boolean isReplaced() {
        return jar.lastModified() != built;
    }

    /** Tells whether the launcher would now start other code. */
    @SuppressWarnings("ReferenceEquality") // The list is the same while nothing changes.
    synchronized boolean isOutdated() throws IOException, InterruptedException {
        List<FileEntry> now = sources.isPresent() ? sources.get().everything() : checked;
        if (now != checked && now.stream().anyMatch(entry -> (entry.path().contains("/src/main") || entry.path().endsWith("pom.xml")) && entry.file().toFile().lastModified() > built)) {
            return true;
        }
        checked = now;
        return isReplaced();
    }
}
