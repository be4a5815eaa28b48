package dev.tenon.shell.process;

import dev.tenon.base.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Confines a command: it writes only to the workspace and a temporary folder, and has no network unless allowed. */
public final class Sandbox implements AutoCloseable {
    /** What is written here would later run outside, or change what Tenon allows. */
    private static final List<String> READ_ONLY =
            List.of(".git/hooks", ".git/config", ".git/config.worktree", ".git/modules", ".git/worktrees", ".tenon");

    private static final List<String> KEY_FOLDERS = List.of(".ssh", ".aws", ".gnupg");
    private static final Pattern BLOCKED = Pattern.compile(
            "(?i)read-only file system|operation not permitted|resource busy|network is unreachable|could not resolve"
                    + "|name resolution|connection refused|couldn't connect|EROFS|ENOTFOUND|EAI_AGAIN|UnknownHost");

    private final Path root;
    private final List<Path> hidden;
    private final Path skills;
    private final boolean network;
    private final Programs programs;
    private @Nullable Boolean works;
    private @Nullable Path temporary;

    /** Takes the workspace, and the folders of Tenon's own, of which a command sees only the skills. */
    public Sandbox(Path root, List<Path> own, Path skills, boolean network, Programs programs) {
        this.skills = skills;
        this.root = root;
        this.network = network;
        this.programs = programs;
        hidden = Stream.concat(own.stream(), KEY_FOLDERS.stream().map(programs.userFolder()::resolve))
                .map(Path::toAbsolutePath)
                .filter(folder -> !root.startsWith(folder))
                .toList();
    }

    /** Tells whether this system can confine a command. Being installed is not enough, as in many containers. */
    public synchronized boolean works() {
        if (works == null) {
            try {
                works = new ProcessBuilder(around(List.of("true"), root))
                                .redirectError(ProcessBuilder.Redirect.DISCARD)
                                .start()
                                .onExit()
                                .join()
                                .exitValue()
                        == 0;
            } catch (IOException missing) {
                works = false;
            }
        }
        return works;
    }

    /** Returns the command that runs another inside. */
    public synchronized List<String> around(List<String> command, Path folder) throws IOException {
        temporary = temporary == null ? Files.createTempDirectory("tenon-").toRealPath() : temporary;
        List<String> all =
                System.getProperty("os.name").startsWith("Mac") ? seatbelt(temporary) : bubblewrap(temporary, folder);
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
        Optional.ofNullable(temporary).ifPresent(Folders::delete);
    }

    private List<String> bubblewrap(Path scratch, Path folder) throws IOException {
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
        all.addAll(List.of("--bind", scratch.toString(), "/tmp"));
        mount("--bind", root, all);
        // As a mount of its own, the folder cannot be swapped for another.
        Path git = root.resolve(".git");
        mount(Files.isDirectory(git) ? "--bind" : "--ro-bind", git, all);
        if (Files.isDirectory(git)) {
            Files.createDirectories(git.resolve("hooks"));
        }
        READ_ONLY.forEach(path -> mount("--ro-bind", root.resolve(path), all));
        for (Path secret : hidden.stream().filter(Files::isDirectory).toList()) {
            all.addAll(List.of("--tmpfs", secret.toRealPath().toString()));
        }
        mount("--ro-bind", skills, all);
        all.addAll(List.of("--chdir", folder.toString(), "--"));
        return all;
    }

    /** A link is not mounted, since it could lead anywhere and make that writable. */
    private static void mount(String how, Path path, List<String> into) {
        if (Files.exists(path) && !Files.isSymbolicLink(path)) {
            into.addAll(List.of(how, path.toString(), path.toString()));
        }
    }

    /** Paths are passed as parameters, so that none is read as part of the profile. */
    private List<String> seatbelt(Path scratch) {
        List<String> all = new ArrayList<>(List.of("/usr/bin/sandbox-exec"));
        StringBuilder profile =
                new StringBuilder("(version 1)(allow default)(deny file-write*)(allow file-write* (subpath \"/dev\"))");
        BiConsumer<String, Path> rule = (what, path) -> {
            profile.append("(%s (subpath (param \"P%d\")))".formatted(what, all.size()));
            all.add("-DP" + all.size() + "=" + path);
        };
        List.of(root, scratch).forEach(path -> rule.accept("allow file-write*", path));
        READ_ONLY.forEach(path -> rule.accept("deny file-write*", root.resolve(path)));
        hidden.forEach(path -> rule.accept("deny file-read* file-write*", path));
        rule.accept("allow file-read*", skills);
        all.addAll(List.of("-p", profile + (network ? "" : "(deny network*)"), "/usr/bin/env", "TMPDIR=" + scratch));
        return all;
    }
}
