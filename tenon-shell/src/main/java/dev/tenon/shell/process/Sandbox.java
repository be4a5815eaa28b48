package dev.tenon.shell.process;

import static java.util.Objects.requireNonNull;

import dev.tenon.base.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Confines a command: it writes only to the workspace, its repository and a temporary folder, and has no network unless allowed. */
public final class Sandbox implements AutoCloseable {
    private static final List<String> KEY_FOLDERS = List.of(".ssh", ".aws", ".gnupg");
    private static final Pattern BLOCKED = Pattern.compile(
            "(?i)read-only file system|operation not permitted|resource busy|network is unreachable|could not resolve"
                    + "|name resolution|connection refused|couldn't connect|EROFS|ENOTFOUND|EAI_AGAIN|UnknownHost");

    /** The root comes first. */
    private final List<Path> workspace;

    private final List<Path> hidden;
    private final Path skills;
    private final boolean network;
    private final Programs programs;
    private @Nullable Boolean works;
    private @Nullable Setup setup;

    /** The repositories are found before any command can have changed the way to them. */
    private record Setup(Path temporary, ToolCaches caches, List<GitFolders> repositories) {
        Path scratch() {
            return temporary.resolve("tmp");
        }
    }

    /** Takes the workspace with its further folders, and the folders of Tenon's own, of which a command sees only the skills. */
    public Sandbox(Path root, List<Path> added, List<Path> own, Path skills, boolean network, Programs programs) {
        this.skills = skills;
        this.network = network;
        this.programs = programs;
        workspace = Stream.concat(Stream.of(root), added.stream()).toList();
        hidden = Stream.concat(own.stream(), KEY_FOLDERS.stream().map(programs.userFolder()::resolve))
                .map(Path::toAbsolutePath)
                .filter(folder -> !root.startsWith(folder))
                .toList();
    }

    /** Tells whether this system can confine a command. Being installed is not enough, as in many containers. */
    public synchronized boolean works() {
        if (works == null) {
            works = (!isMac() && worksWith(true)) || worksWith(false);
        }
        return works;
    }

    /** Returns the command that runs another inside, once the sandbox is known to work. */
    public synchronized List<String> around(List<String> command, Path folder) throws IOException {
        List<String> all = isMac() ? seatbelt(requireNonNull(setup)) : bubblewrap(requireNonNull(setup), folder);
        all.addAll(command);
        return all;
    }

    /** Returns what to tell the model, if a command's output looks as if the sandbox was in its way. */
    public Optional<String> explain(String output) {
        return Optional.of(
                        "The sandbox may have blocked this. It allows writes only to the workspace and $TMPDIR, not to git's hooks"
                                + " and config" + (network ? "" : ", and no network")
                                + ". If the command needs more, call it with outside=true, which asks the user.")
                .filter(advice -> BLOCKED.matcher(output).find());
    }

    @Override
    public synchronized void close() {
        Optional.ofNullable(setup).map(Setup::temporary).ifPresent(Folders::delete);
    }

    private boolean worksWith(boolean overlays) {
        try {
            close();
            Path temporary = Files.createTempDirectory("tenon-").toRealPath();
            setup = new Setup(
                    temporary,
                    new ToolCaches(programs, temporary.resolve("caches"), overlays, workspace),
                    workspace.stream()
                            .flatMap(folder -> GitFolders.around(folder, programs.userFolder()).stream())
                            .distinct()
                            .toList());
            Files.createDirectory(setup.scratch());
            return new ProcessBuilder(around(List.of("true"), workspace.get(0)))
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    private List<String> bubblewrap(Setup known, Path folder) throws IOException {
        List<String> all = new ArrayList<>(List.of(programs.find("bwrap")
                .orElseThrow(() -> new NoSuchFileException("bwrap"))
                .toString()));
        // The sockets under /run would be a way out.
        all.addAll(List.of(("--die-with-parent --new-session --unshare-pid --unshare-ipc --cap-drop ALL"
                        + " --ro-bind / / --dev /dev --proc /proc --tmpfs /run --setenv TMPDIR /tmp")
                .split(" ", -1)));
        all.addAll(
                network
                        ? List.of("--ro-bind-try", "/run/systemd/resolve", "/run/systemd/resolve")
                        : List.of("--unshare-net"));
        all.addAll(List.of("--bind", known.scratch().toString(), "/tmp"));
        all.addAll(known.caches().mounts());
        known.caches().variables().forEach((name, value) -> all.addAll(List.of("--setenv", name, value)));
        // A checkout under /tmp would be hidden.
        known.repositories().forEach(repository -> mount("--ro-bind", repository.top(), all));
        workspace.stream().sorted().forEach(each -> mount("--bind", each, all));
        List<Path> readOnly = new ArrayList<>();
        for (GitFolders repository : repositoriesNow(known)) {
            List<Path> own = repository.protectedPaths();
            // As a mount of its own, a folder cannot be swapped for another.
            repository.pinned(own).forEach(each -> mount("--bind", each, all));
            own.stream()
                    .filter(path -> path.startsWith(repository.common())
                            || workspace.stream().anyMatch(path::startsWith))
                    .forEach(readOnly::add);
        }
        Stream.concat(readOnly.stream(), ownReadOnly()).forEach(path -> mount("--ro-bind", path, all));
        for (Path secret : hidden.stream().filter(Files::isDirectory).toList()) {
            all.addAll(List.of("--tmpfs", secret.toRealPath().toString()));
        }
        mount("--ro-bind", skills, all);
        all.addAll(List.of("--chdir", folder.normalize().toString(), "--"));
        return all;
    }

    /** One that a command has created is protected from the next command on. */
    private List<GitFolders> repositoriesNow(Setup known) {
        return Stream.concat(
                        known.repositories().stream(),
                        workspace.stream()
                                .filter(folder -> Files.isDirectory(folder.resolve(".git"), LinkOption.NOFOLLOW_LINKS))
                                .flatMap(folder -> GitFolders.around(folder, programs.userFolder()).stream()))
                .distinct()
                .toList();
    }

    /** What is written here would change what Tenon allows, or lead git elsewhere. */
    private Stream<Path> ownReadOnly() {
        return workspace.stream()
                .flatMap(folder -> Stream.of(".tenon", ".claude/settings.json", ".claude/settings.local.json", ".git")
                        .map(folder::resolve))
                .filter(path -> !path.endsWith(".git") || !Files.isDirectory(path));
    }

    /** A link is not mounted, since it could lead anywhere and make that writable. */
    private static void mount(String how, Path path, List<String> into) {
        if (Files.exists(path) && !Files.isSymbolicLink(path)) {
            into.addAll(List.of(how, path.toString(), path.toString()));
        }
    }

    /** Paths are passed as parameters, so that none is read as part of the profile. */
    private List<String> seatbelt(Setup known) throws IOException {
        List<String> all = new ArrayList<>(List.of("/usr/bin/sandbox-exec"));
        StringBuilder profile =
                new StringBuilder("(version 1)(allow default)(deny file-write*)(allow file-write* (subpath \"/dev\"))");
        BiConsumer<String, Path> rule = (what, path) -> {
            profile.append("(%s (subpath (param \"P%d\")))".formatted(what, all.size()));
            all.add("-DP" + all.size() + "=" + path);
        };
        Stream.concat(workspace.stream(), Stream.of(known.temporary()))
                .forEach(path -> rule.accept("allow file-write*", path));
        for (GitFolders repository : repositoriesNow(known)) {
            rule.accept("allow file-write*", repository.common());
            repository.protectedPaths().forEach(path -> rule.accept("deny file-write*", path));
        }
        ownReadOnly()
                .filter(path -> Files.exists(path) || path.endsWith(".tenon"))
                .forEach(path -> rule.accept("deny file-write*", path));
        hidden.forEach(path -> rule.accept("deny file-read* file-write*", path));
        rule.accept("allow file-read*", skills);
        all.addAll(List.of(
                "-p", profile + (network ? "" : "(deny network*)"), "/usr/bin/env", "TMPDIR=" + known.scratch()));
        known.caches().variables().forEach((name, value) -> all.add(name + "=" + value));
        return all;
    }

    private static boolean isMac() {
        return System.getProperty("os.name").startsWith("Mac");
    }
}
