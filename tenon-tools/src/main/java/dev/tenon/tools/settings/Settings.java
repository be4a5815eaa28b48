package dev.tenon.tools.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.tenon.search.files.Glob;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    private final Path folder;
    private final Path workspace;
    private final SettingsFile user;
    private final SettingsFiles files;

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
        files = new SettingsFiles(folder, workspace, known);
        user = files.user;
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
        return files.readsOtherAgents;
    }

    public Optional<UserFolders> otherAgents() {
        return files.others;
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
        return files.inForce()
                .flatMap(SettingsFile::providers)
                .filter(provider -> model.startsWith(provider.name() + "/"))
                .findFirst();
    }

    /** Returns the variables that hold the secrets of providers, which no command is given. */
    public Set<String> secretVariables() {
        return files.inForce()
                .flatMap(SettingsFile::providers)
                .flatMap(ProviderSettings::secretVariables)
                .collect(Collectors.toSet());
    }

    /** Returns the further folders that are there. A relative one starts from the workspace. */
    public List<Path> addedFolders(Path userFolder) {
        return files.inForce()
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
        files.inForce().forEach(file -> allow.addAll(SettingsFile.rules(file.json.path("allow"))));
        servers().forEach((name, server) -> allow.addAll(McpSettings.approved(name, server)));
        return new Permissions(
                files.project
                        .mode()
                        .filter(mode -> files.inForce().anyMatch(files.project::equals) || mode.compareTo(own) < 0)
                        .orElse(own),
                allow,
                files.restrictions("deny"));
    }

    /** Returns the rules for what a model may do only with the user's word, in any mode. */
    public List<Rule> askRules() {
        return files.restrictions("ask");
    }

    /** Returns the MCP servers that are not disabled. */
    public List<McpSettings> mcpServers() {
        return servers().entrySet().stream()
                .map(server -> McpSettings.of(server.getKey(), server.getValue()))
                .toList();
    }

    public List<Hook> hooks() {
        return files.inForce()
                .flatMap(file -> Hook.allIn(file.json.path("hooks"), ignored -> {}).stream())
                .toList();
    }

    public List<WebhookSettings> webhooks() {
        return files.inForce().flatMap(file -> file.webhooks().stream()).toList();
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
                        files.others.stream()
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
        return files.inForce()
                .flatMap(file -> file.checkers("linters").stream())
                .toList();
    }

    public List<CheckerSettings> languageServers() {
        return files.inForce()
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
        return files.repository.filter(root -> !Files.exists(files.project.path)
                && Files.exists(root.resolve(".tenon").resolve(NAME)));
    }

    /** Returns the files that are there. */
    public List<Source> sources() {
        return files.sources();
    }

    /** Returns a sentence for each restriction of another agent's that could not be read. */
    public List<String> warnings() {
        return files.all().flatMap(file -> file.warnings.stream()).toList();
    }

    /** Returns the keys of the project's files that wait for the user's trust. */
    public List<String> untrusted() {
        return sources().stream()
                .flatMap(source -> source.untrusted().stream())
                .distinct()
                .toList();
    }

    /** Returns the settings that wait for trust as they were read, in ASCII so that nothing in them can hide. */
    public String projectText() throws IOException {
        return files.waitingText();
    }

    /** Trusts those as they were read, from the next reading on. Any change to one ends its trust. */
    public void trust() throws IOException {
        files.trustWaiting();
    }

    /** Adds rules to the user's file, for this workspace alone. */
    public void saveAllowed(List<Rule> rules) throws IOException {
        files.save(json -> {
            ArrayNode allow = json.withObjectProperty("workspaces")
                    .withObjectProperty(workspace.toString())
                    .withArrayProperty("allow");
            List<Rule> known = SettingsFile.rules(allow);
            rules.stream().filter(rule -> !known.contains(rule)).forEach(rule -> allow.add(rule.text()));
        });
    }

    /** Puts a model into the user's file, with its address unless that is empty, and returns the file. */
    public Path saveModel(String name, String baseUrl) throws IOException {
        return files.save(json -> json.put("model", name)
                .put("baseUrl", baseUrl)
                .remove(baseUrl.isEmpty() ? List.of("baseUrl") : List.of()));
    }

    /** Puts one setting of a model into the user's file, and returns the file. */
    public Path saveForModel(String model, String key, JsonNode value) throws IOException {
        return files.save(json ->
                json.withObjectProperty("models").withObjectProperty(model).set(key, value));
    }

    private Map<String, JsonNode> servers() {
        Map<String, JsonNode> servers = new LinkedHashMap<>();
        files.inForce().forEach(file -> file.json.path("mcpServers").forEachEntry(servers::putIfAbsent));
        servers.values().removeIf(server -> server.path("disabled").asBoolean());
        return servers;
    }

    private <T> Optional<T> first(Function<SettingsFile, Optional<T>> value) {
        return files.inForce().flatMap(file -> value.apply(file).stream()).findFirst();
    }
}
