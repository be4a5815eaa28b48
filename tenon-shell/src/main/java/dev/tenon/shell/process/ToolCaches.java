package dev.tenon.shell.process;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Lets build tools write to their caches, without a change to the real ones. Where the system has overlays, a tool sees
 * its cache and its writes go elsewhere. Otherwise it is given an empty one.
 */
final class ToolCaches {
    /** Each has the variable that moves it, and its usual place in the user's home folder. */
    private static final List<Cache> CACHES = List.of(
            new Cache("XDG_CACHE_HOME", ".cache"),
            new Cache("npm_config_cache", ".npm"),
            new Cache("GOPATH", "go"),
            new Cache("GRADLE_USER_HOME", ".gradle"),
            new Cache("CARGO_HOME", ".cargo"),
            new Cache("", ".m2"),
            new Cache("", ".local/share/uv"),
            new Cache("", ".local/share/pnpm"),
            new Cache("UV_CACHE_DIR", ""),
            new Cache("PIP_CACHE_DIR", ""),
            new Cache("GOCACHE", ""),
            new Cache("GOMODCACHE", ""));

    private final Programs programs;
    private final boolean usesMaven;
    private final List<String> mounts = new ArrayList<>();
    private final Map<String, String> variables = new TreeMap<>();

    private record Cache(String variable, String usual) {}

    /** Takes a folder for the writes, which commands can see and cannot replace. */
    ToolCaches(Programs programs, Path folder, boolean overlays, List<Path> workspace) throws IOException {
        this.programs = programs;
        usesMaven = workspace.stream().anyMatch(each -> Files.exists(each.resolve("pom.xml")));
        for (Cache cache : CACHES) {
            Optional<Path> real = programs.pathIn(cache.variable())
                    .or(() -> Optional.of(programs.userFolder().resolve(cache.usual()))
                            .filter(path -> !cache.usual().isEmpty()));
            if (real.isPresent() && workspace.stream().noneMatch(real.get()::startsWith)) {
                Path own =
                        Files.createDirectories(folder.resolve((cache.variable() + cache.usual()).replace('/', '-')));
                if (overlays && Files.isDirectory(real.get())) {
                    String place = real.get().toRealPath().toString();
                    mounts.addAll(List.of(
                            "--overlay-src",
                            place,
                            "--overlay",
                            own.toString(),
                            Files.createDirectories(Path.of(own + ".work")).toString(),
                            place));
                } else {
                    redirect(cache, real.get(), own);
                }
            }
        }
    }

    /** Returns bubblewrap's arguments. */
    List<String> mounts() {
        return mounts;
    }

    Map<String, String> variables() {
        return variables;
    }

    /** Most tools can still read their real cache, by a setting of their own. */
    private void redirect(Cache cache, Path real, Path own) throws IOException {
        mounts.addAll(List.of("--bind", own.toString(), own.toString()));
        if (!cache.variable().isEmpty()) {
            variables.put(cache.variable(), own.toString());
        }
        switch (cache.usual()) {
            case ".cache" ->
                link(
                        real,
                        own,
                        name -> !name.matches("uv|pip|go-build|golangci-lint|yarn|pnpm|node|pypoetry|pre-commit|ruff"));
            case ".gradle" -> {
                link(real, own, name -> name.matches("gradle\\.properties|init\\..*|jdks"));
                variables.putAll(
                        Files.isDirectory(real.resolve("caches"))
                                ? Map.of(
                                        "GRADLE_RO_DEP_CACHE",
                                        real.resolve("caches").toString())
                                : Map.of());
            }
            case ".cargo", "go" -> {
                // These build with packages that they cannot add to.
                if (Files.isDirectory(real)) {
                    variables.remove(cache.variable());
                }
            }
            case ".m2" -> {
                // Maven has no second repository before 3.9, and linking its files takes a moment.
                if (usesMaven) {
                    linkReleases(real.resolve("repository"), own);
                    variables.put("MAVEN_OPTS", programs.variable("MAVEN_OPTS") + " -Dmaven.repo.local=" + own);
                }
            }
            default -> {}
        }
    }

    private static void link(Path real, Path own, Predicate<String> names) throws IOException {
        for (String name : Objects.requireNonNullElse(real.toFile().list(), new String[0])) {
            if (names.test(name) && Files.notExists(own.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                Files.createSymbolicLink(own.resolve(name), real.resolve(name));
            }
        }
    }

    /** A release is never written again. All else that Maven needs is copied. */
    private static void linkReleases(Path real, Path own) throws IOException {
        try (Stream<Path> all =
                Files.isDirectory(real) ? Files.walk(real, FileVisitOption.FOLLOW_LINKS) : Stream.empty()) {
            for (Path file : all.filter(Files::isRegularFile)
                    .filter(each -> !each.toString()
                            .matches(".*(?:\\.(?:repositories|sha1|md5|lastUpdated)|status\\.properties)"))
                    .toList()) {
                Path twin = own.resolve(real.relativize(file));
                Files.createDirectories(twin.getParent());
                if (file.toString().matches(".*(?:SNAPSHOT.*|maven-metadata[^/]*)")) {
                    Files.copy(file, twin);
                } else {
                    Files.createSymbolicLink(twin, file);
                }
            }
        }
    }
}
