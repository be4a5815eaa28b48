package dev.tenon.tools.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.files.Folders;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.json.JsonPatcher;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The user's and the project's files of settings, and which of the project's the user has trusted as they are. */
final class SettingsFiles {
    private static final String NAME = "settings.json";
    private static final List<String> CLAUDES =
            List.of(".claude/settings.local.json", ".claude/settings.json", ".mcp.json");
    private static final Set<String> HARMLESS = Set.of("version", "deny", "ask", "workspaces");

    /** Tenon's own two. */
    final SettingsFile user;

    final SettingsFile project;
    final boolean readsOtherAgents;
    final Optional<UserFolders> others;

    /** The root of the repository, if the workspace is a folder below it. */
    final Optional<Path> repository;

    private final List<SettingsFile> inherited = new ArrayList<>();
    private final List<SettingsFile> users;
    private final List<SettingsFile> projects;
    private final List<SettingsFile> trusted;
    private final Path folder;
    private final Path workspace;

    SettingsFiles(Path folder, Path workspace, Optional<UserFolders> known) throws IOException {
        this.folder = folder;
        this.workspace = workspace;
        user = SettingsFile.read(folder.resolve(NAME));

        readsOtherAgents = user.json.path("otherAgents").asBoolean(true);
        others = known.filter(any -> readsOtherAgents);
        Optional<Path> claudes =
                others.map(folders -> folders.claude().resolve(NAME)).filter(Files::exists);
        users = Stream.concat(
                        Stream.of(user),
                        claudes.map(file -> SettingsFile.readClaudes(file, String.valueOf(file.getParent()))).stream())
                .toList();
        projects = filesIn(workspace, claudes);
        project = projects.get(0);
        repository = Stream.iterate(workspace, Objects::nonNull, Path::getParent)
                .filter(above -> Files.exists(above.resolve(".git")))
                .findFirst()
                .filter(root -> !root.equals(workspace));
        if (repository.isPresent()) {
            inherited.addAll(filesIn(repository.get(), claudes));
        }
        trusted = projects.stream()
                .filter(file -> !file.json.isEmpty() && Files.exists(token(file)))
                .toList();
    }

    /** Returns the rules of a list that only restricts. Those of the repository's root also hold in a folder below it. */
    List<Rule> restrictions(String key) {
        return Stream.concat(
                        all().flatMap(file -> SettingsFile.rules(file.json.path(key)).stream()),
                        inherited.stream()
                                .flatMap(file -> SettingsFile.rules(file.json.path(key)).stream())
                                .map(rule -> anchored(rule, repository.orElseThrow())))
                .toList();
    }

    Stream<SettingsFile> all() {
        return Stream.concat(users.stream(), projects.stream());
    }

    /** Returns those that hold in full, the one that overrides the others first. */
    Stream<SettingsFile> inForce() {
        return Stream.concat(trusted.stream(), users.stream());
    }

    List<Settings.Source> sources() {
        return all().filter(file -> Files.exists(file.path))
                .map(file -> new Settings.Source(
                        nameOf(file),
                        file.equals(user) || file.equals(project),
                        file.json
                                .propertyStream()
                                .map(Map.Entry::getKey)
                                .filter(key -> !untrusted(file).contains(key))
                                .toList(),
                        untrusted(file),
                        List.copyOf(file.ignored)))
                .toList();
    }

    String waitingText() throws IOException {
        StringJoiner text = new StringJoiner("\n");
        for (SettingsFile file : waiting().toList()) {
            text.add(nameOf(file) + ":")
                    .add(new ObjectMapper()
                            .writerWithDefaultPrettyPrinter()
                            .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                            .writeValueAsString(file.json));
        }
        return text.toString();
    }

    void trustWaiting() throws IOException {
        for (SettingsFile file : waiting().toList()) {
            Folders.createPrivate(folder.resolve("trusted"));
            Files.writeString(token(file), workspace + "\n");
        }
    }

    /** Changes the user's file, and returns it. */
    Path save(Consumer<ObjectNode> change) throws IOException {
        Path file = Files.exists(user.path)
                ? user.path.toRealPath()
                : Folders.createPrivate(folder).resolve(NAME);
        SettingsFile.read(file);
        SourceText source =
                Files.exists(file) ? SourceText.decode(Files.readAllBytes(file)).orElseThrow() : SourceText.empty();
        byte[] bytes;
        try {
            bytes = source.encode(JsonPatcher.patched(
                    file, source.text(), json -> change.accept(json.put("version", SettingsFile.VERSION))));
        } catch (SourceText.UnencodableException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
        Path whole = Files.write(Files.createTempFile(requireNonNull(file.getParent()), NAME, ".new"), bytes);
        return Files.move(whole, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Tenon's own comes first, whether it is there or not. */
    private List<SettingsFile> filesIn(Path root, Optional<Path> usersOwn) throws IOException {
        return Stream.concat(
                        Stream.of(SettingsFile.read(root.resolve(".tenon").resolve(NAME))),
                        CLAUDES.stream()
                                .map(root::resolve)
                                .filter(file ->
                                        readsOtherAgents && Files.exists(file) && !usersOwn.equals(Optional.of(file)))
                                .map(file -> SettingsFile.readClaudes(file, "")))
                .toList();
    }

    /** As in .gitignore, a pattern without a slash before its end holds at any depth. */
    private static Rule anchored(Rule rule, Path root) {
        Matcher parts = Pattern.compile("(?s)(read|write)\\((?![~$]|" + Pattern.quote(root.toString()) + ")(.*)\\)")
                .matcher(rule.text());
        return !parts.matches()
                ? rule
                : new Rule(parts.group(1) + "(" + root + (parts.group(2).matches("[^/]*/?") ? "/**/" : "/")
                        + parts.group(2).replaceFirst("^\\.?/", "") + ")");
    }

    private Stream<SettingsFile> waiting() {
        return projects.stream().filter(file -> !untrusted(file).isEmpty());
    }

    private List<String> untrusted(SettingsFile file) {
        boolean strict = file.mode()
                .filter(mode -> mode.compareTo(user.mode().orElse(Mode.ASK)) <= 0)
                .isPresent();
        return inForce().anyMatch(file::equals)
                ? List.of()
                : file.json
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .filter(key -> !HARMLESS.contains(key) && !(key.equals("mode") && strict))
                        .toList();
    }

    private String nameOf(SettingsFile file) {
        return (projects.contains(file) ? workspace.relativize(file.path) : file.path).toString();
    }

    private Path token(SettingsFile file) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest((workspace + "\0" + file.text).getBytes(UTF_8));
            return folder.resolve("trusted").resolve("v1-" + HexFormat.of().formatHex(hash));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
