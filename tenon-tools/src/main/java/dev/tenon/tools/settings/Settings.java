package dev.tenon.tools.settings;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.files.Folders;
import dev.tenon.search.files.Glob;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.json.JsonPatcher;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The settings that hold in one workspace. Until the user has trusted the very content of a project's file, that file
 * can only deny more and choose a stricter mode.
 */
public final class Settings {
    private static final String NAME = "settings.json";
    private static final Set<String> HARMLESS = Set.of("version", "deny", "ask", "workspaces");

    private final Path folder;
    private final Path workspace;
    private final SettingsFile user;
    private final List<SettingsFile> usersFiles;
    private final ProjectFiles project;
    private final Optional<UserFolders> others;

    /**
     * What became of one file.
     *
     * @param name its path, from the workspace if it is the project's
     * @param used the keys that hold
     * @param untrusted those that wait for the user's trust
     * @param ignored what Tenon has no counterpart for
     */
    public record Source(
            String name, boolean isTenons, List<String> used, List<String> untrusted, List<String> ignored) {}

    private Settings(Path folder, Path workspace, Optional<UserFolders> known) throws IOException {
        this.folder = folder;
        this.workspace = workspace;
        user = SettingsFile.read(folder.resolve(NAME));
        others = known.filter(any -> readsOtherAgents());
        Optional<Path> claudes =
                others.map(folders -> folders.claude().resolve(NAME)).filter(Files::exists);
        usersFiles = Stream.concat(
                        Stream.of(user),
                        claudes.map(file -> SettingsFile.readClaudes(file, String.valueOf(file.getParent()))).stream())
                .toList();
        project = new ProjectFiles(folder, workspace, file -> readsOtherAgents() && !claudes.equals(Optional.of(file)));
    }

    /**
     * Reads the user's file in a folder, and {@code .tenon/settings.json} in a workspace. Neither has to be there.
     *
     * @throws IOException also if one is not valid; the message says where and why
     */
    public static Settings read(Path folder, Path workspace) throws IOException {
        return read(folder, workspace, Optional.empty());
    }

    /** Also reads what the user has set up for other agents. */
    public static Settings read(Path folder, Path workspace, Optional<UserFolders> others) throws IOException {
        return new Settings(folder, workspace.toRealPath(), others);
    }

    /** Tells whether the settings, commands, subagents and rules of Claude Code and Codex count. */
    public boolean readsOtherAgents() {
        return user.json.path("otherAgents").asBoolean(true);
    }

    public Optional<UserFolders> otherAgents() {
        return others;
    }

    /** Returns the folder of the user's file. */
    public Path folder() {
        return folder;
    }

    public Optional<String> model() {
        return first(file -> file.string("model"));
    }

    public Optional<String> baseUrl() {
        return first(file -> file.string("baseUrl"));
    }

    /** Returns what is set for the model {@code PROVIDER/NAME}. */
    public Optional<ModelSettings> forModel(String name) {
        return first(file -> file.model(name));
    }

    /** Returns what is set for the provider of the model {@code PROVIDER/NAME}. */
    public Optional<ProviderSettings> providerOf(String model) {
        return inForce()
                .flatMap(SettingsFile::providers)
                .filter(provider -> model.startsWith(provider.name() + "/"))
                .findFirst();
    }

    /** Returns the variables that hold the secrets of providers, which no command is given. */
    public Set<String> secretVariables() {
        return inForce()
                .flatMap(SettingsFile::providers)
                .flatMap(ProviderSettings::secretVariables)
                .collect(Collectors.toSet());
    }

    /** Returns the further folders that are there. A relative one starts from the workspace. */
    public List<Path> addedFolders(Path userFolder) {
        return inForce()
                .flatMap(file -> file.json.path("addDirs").valueStream())
                .map(name -> workspace.resolve(
                        name.asText().replaceFirst("^~(?=/|$)", Matcher.quoteReplacement(userFolder.toString()))))
                .filter(Files::isDirectory)
                .toList();
    }

    /** Tells whether commands in the sandbox may use the network. */
    public boolean network() {
        return first(file -> file.string("network")).map(Boolean::parseBoolean).orElse(false);
    }

    /** Returns the rules of both files, and their mode or else the given one. */
    public Permissions permissions(Mode usual) {
        Mode own = user.mode().orElse(usual);
        List<Rule> allow = new ArrayList<>(SettingsFile.rules(
                user.json.path("workspaces").path(workspace.toString()).path("allow")));
        inForce().forEach(file -> allow.addAll(SettingsFile.rules(file.json.path("allow"))));
        servers().forEach((name, server) -> allow.addAll(McpSettings.approved(name, server)));
        return new Permissions(
                project.own
                        .mode()
                        .filter(mode -> project.trusted().contains(project.own) || mode.compareTo(own) < 0)
                        .orElse(own),
                allow,
                restrictions("deny"));
    }

    /** Returns the rules for what a model may do only with the user's word, in any mode. */
    public List<Rule> askRules() {
        return restrictions("ask");
    }

    /** Returns the MCP servers that are not disabled. */
    public List<McpSettings> mcpServers() {
        return servers().entrySet().stream()
                .map(server -> McpSettings.of(server.getKey(), server.getValue()))
                .toList();
    }

    public List<Hook> hooks() {
        return inForce()
                .flatMap(file -> Hook.allIn(file.json.path("hooks"), ignored -> {}).stream())
                .toList();
    }

    public List<WebhookSettings> webhooks() {
        return inForce().flatMap(file -> file.webhooks().stream()).toList();
    }

    public Optional<WebSearchSettings> searchEngine() {
        return first(SettingsFile::searchEngine);
    }

    /** Returns the name or path of the browser's program. */
    public Optional<String> browser() {
        return first(file -> file.string("browser"));
    }

    /** Returns the folder of the user's skills. */
    public Path skillsFolder() {
        return folder.toAbsolutePath().normalize().resolve("skills");
    }

    /** Returns that folder after those of other agents. */
    public List<Path> skillFolders() {
        return Stream.concat(
                        others.stream()
                                .flatMap(folders -> Stream.of(
                                        folders.claude().resolve("skills"),
                                        folders.home().resolve(".agents/skills"))),
                        Stream.of(skillsFolder()))
                .toList();
    }

    /** Tells whether a linter or a language server is configured for a file. */
    public boolean hasCheckerFor(String path) {
        return Stream.concat(linters().stream(), languageServers().stream())
                .anyMatch(checker -> Glob.of(checker.files()).matches(path));
    }

    public List<CheckerSettings> linters() {
        return inForce().flatMap(file -> file.checkers("linters").stream()).toList();
    }

    public List<CheckerSettings> languageServers() {
        return inForce()
                .flatMap(file -> file.checkers("languageServers").stream())
                .toList();
    }

    /** Returns the programs that linters, language servers and MCP servers start. */
    public List<String> programs() {
        return Stream.concat(
                        Stream.concat(linters().stream(), languageServers().stream())
                                .map(CheckerSettings::command),
                        mcpServers().stream().map(McpSettings::command))
                .flatMap(command -> command.stream().limit(1))
                .distinct()
                .toList();
    }

    /** Returns the root of the repository around the workspace, if only that has a project's file. */
    public Optional<Path> passedOver() {
        return Stream.iterate(workspace, Objects::nonNull, Path::getParent)
                .filter(above -> Files.exists(above.resolve(".git")))
                .findFirst()
                .filter(root -> !Files.exists(project.own.path)
                        && Files.exists(root.resolve(".tenon").resolve(NAME)));
    }

    /** Returns the files that are there. */
    public List<Source> sources() {
        return files().filter(file -> Files.exists(file.path))
                .map(file -> new Source(
                        nameOf(file),
                        file.equals(user) || file.equals(project.own),
                        file.json
                                .propertyStream()
                                .map(Map.Entry::getKey)
                                .filter(key -> !untrusted(file).contains(key))
                                .toList(),
                        untrusted(file),
                        List.copyOf(file.ignored)))
                .toList();
    }

    /** Returns a sentence for each restriction of another agent's that could not be read. */
    public List<String> warnings() {
        return files().flatMap(file -> file.warnings.stream()).toList();
    }

    /** Returns the keys of the project's files that wait for the user's trust. */
    public List<String> untrusted() {
        return waiting().flatMap(file -> untrusted(file).stream()).distinct().toList();
    }

    /** Returns the settings that wait for trust as they were read, in ASCII so that nothing in them can hide. */
    public String projectText() throws IOException {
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

    /** Trusts those as they were read, from the next reading on. Any change to one ends its trust. */
    public void trust() throws IOException {
        for (SettingsFile file : waiting().toList()) {
            project.trust(file);
        }
    }

    /** Adds rules to the user's file, for this workspace alone. */
    public void saveAllowed(List<Rule> rules) throws IOException {
        save(json -> {
            ArrayNode allow = json.withObjectProperty("workspaces")
                    .withObjectProperty(workspace.toString())
                    .withArrayProperty("allow");
            List<Rule> known = SettingsFile.rules(allow);
            rules.stream().filter(rule -> !known.contains(rule)).forEach(rule -> allow.add(rule.text()));
        });
    }

    /** Puts a model into the user's file, with its address unless that is empty, and returns the file. */
    public Path saveModel(String name, String baseUrl) throws IOException {
        return save(json -> json.put("model", name)
                .put("baseUrl", baseUrl)
                .remove(baseUrl.isEmpty() ? List.of("baseUrl") : List.of()));
    }

    /** Puts one setting of a model into the user's file, and returns the file. */
    public Path saveForModel(String model, String key, JsonNode value) throws IOException {
        return save(json ->
                json.withObjectProperty("models").withObjectProperty(model).set(key, value));
    }

    private Map<String, JsonNode> servers() {
        Map<String, JsonNode> servers = new LinkedHashMap<>();
        inForce().forEach(file -> file.json.path("mcpServers").forEachEntry(servers::putIfAbsent));
        servers.values().removeIf(server -> server.path("disabled").asBoolean());
        return servers;
    }

    private <T> Optional<T> first(Function<SettingsFile, Optional<T>> value) {
        return inForce().flatMap(file -> value.apply(file).stream()).findFirst();
    }

    private Path save(Consumer<ObjectNode> change) throws IOException {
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

    private Stream<SettingsFile> files() {
        return Stream.concat(usersFiles.stream(), project.all.stream());
    }

    private Stream<SettingsFile> inForce() {
        return Stream.concat(project.trusted().stream(), usersFiles.stream());
    }

    private Stream<SettingsFile> waiting() {
        return project.all.stream().filter(file -> !untrusted(file).isEmpty());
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

    private List<Rule> restrictions(String key) {
        return files().flatMap(file -> SettingsFile.rules(file.json.path(key)).stream())
                .toList();
    }

    private String nameOf(SettingsFile file) {
        return (project.all.contains(file) ? workspace.relativize(file.path) : file.path).toString();
    }
}
