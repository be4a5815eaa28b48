package dev.tenon.shell.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where git keeps the repository that a folder is in, be that a plain clone, a worktree or a submodule.
 *
 * @param top the root of the checkout
 * @param common the folder with the objects and the configuration
 */
record GitFolders(Path top, Path own, Path common) {
    private static final Pattern PATH_SETTING =
            Pattern.compile("(?im)^\\s*(hooksPath|path|worktree)\\s*=\\s*\"?([^\"\\n;#]*[^\"\\s;#])");

    /** A file {@code .git} could name any repository of the user's, so it counts only if that one belongs to it. */
    static Optional<GitFolders> around(Path folder, Path userFolder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(above ->
                        Files.exists(above.resolve(".git")) && (above.equals(folder) || !above.equals(userFolder)))
                .findFirst()
                .flatMap(top -> Files.isDirectory(top.resolve(".git"), LinkOption.NOFOLLOW_LINKS)
                        ? Optional.of(new GitFolders(top, top.resolve(".git"), top.resolve(".git")))
                        : linked(top));
    }

    /** Returns what must not be written, since git would run it or take it for its configuration. What is missing is created empty. */
    List<Path> protectedPaths() throws IOException {
        List<Path> paths = new ArrayList<>();
        protect(common, paths);
        return paths;
    }

    /** Returns the folders that must not be swapped for others, outermost first. */
    List<Path> pinned(List<Path> protectedPaths) {
        return protectedPaths.stream()
                .flatMap(path -> Stream.iterate(
                        path.getParent(), above -> above != null && above.startsWith(common), Path::getParent))
                .distinct()
                .sorted()
                .toList();
    }

    private void protect(Path repository, List<Path> paths) throws IOException {
        String config = textOf(repository.resolve("config"));
        paths.addAll(List.of(Files.createDirectories(repository.resolve("hooks")), repository.resolve("config")));
        Path checkout = settings(config, "worktree")
                .map(repository::resolve)
                .findFirst()
                .orElse(top)
                .normalize();
        if (!Files.isDirectory(checkout.resolve(".git"))) {
            paths.add(checkout.resolve(".git"));
        }
        settings(config, "hooksPath")
                .map(checkout::resolve)
                .map(Path::normalize)
                .forEach(paths::add);
        settings(config, "path").map(repository::resolve).map(Path::normalize).forEach(paths::add);
        for (Path each : Stream.concat(Stream.of(repository), foldersIn(repository.resolve("worktrees")))
                .toList()) {
            if (config.toLowerCase(Locale.ROOT).contains("worktreeconfig")) {
                each.resolve("config.worktree").toFile().createNewFile();
            }
            Stream.of("config.worktree", "commondir", "gitdir")
                    .map(each::resolve)
                    .forEach(paths::add);
        }
        protectModules(repository.resolve("modules"), paths);
    }

    /** A submodule's name may have slashes. */
    private void protectModules(Path folder, List<Path> paths) throws IOException {
        for (Path each : foldersIn(folder).toList()) {
            if (Files.exists(each.resolve("HEAD"))) {
                protect(each, paths);
            } else {
                protectModules(each, paths);
            }
        }
    }

    private static Optional<GitFolders> linked(Path top) {
        try {
            Path own = top.resolve(textOf(top.resolve(".git"))
                            .replaceFirst("^gitdir:", "")
                            .strip())
                    .toRealPath();
            Path common = own.resolve(textOf(own.resolve("commondir")).strip()).toRealPath();
            String config = textOf(common.resolve("config"));
            boolean belongs = own.equals(common)
                    ? settings(config, "worktree")
                            .findFirst()
                            .map(path -> own.resolve(path).normalize().equals(top))
                            .orElse(!own.endsWith(".git") && config.matches("(?is).*bare\\s*=\\s*false.*"))
                    : own.startsWith(common.resolve("worktrees"))
                            && Files.isSameFile(
                                    own.resolve(textOf(own.resolve("gitdir")).strip()), top.resolve(".git"));
            return belongs && Files.exists(own.resolve("HEAD"))
                    ? Optional.of(new GitFolders(top, own, common))
                    : Optional.empty();
        } catch (IOException | InvalidPathException broken) {
            return Optional.empty();
        }
    }

    private static Stream<String> settings(String config, String name) {
        return PATH_SETTING
                .matcher(config)
                .results()
                .filter(setting -> setting.group(1).equalsIgnoreCase(name))
                .map(setting -> setting.group(2));
    }

    private static Stream<Path> foldersIn(Path folder) {
        return Stream.ofNullable(
                        Files.isSymbolicLink(folder) ? null : folder.toFile().listFiles())
                .flatMap(Arrays::stream)
                .map(File::toPath)
                .filter(each -> Files.isDirectory(each, LinkOption.NOFOLLOW_LINKS));
    }

    private static String textOf(Path file) throws IOException {
        return Files.isRegularFile(file) && Files.size(file) < 1 << 20
                ? new String(Files.readAllBytes(file), UTF_8)
                : "";
    }
}
