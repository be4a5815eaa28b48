package dev.tenon.tools.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.base.text.NameSuggestions;
import dev.tenon.search.files.Glob;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.claude.ClaudeSettings;
import dev.tenon.tools.internal.schema.Arguments;
import dev.tenon.tools.json.JsonPatcher;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One file of settings, with each value checked as it is read. */
final class SettingsFile {
    static final int VERSION = 1;

    private static final int MAX_SIZE = 1 << 20;
    private static final List<String> KEYS = List.of(
            "version",
            "model",
            "baseUrl",
            "providers",
            "models",
            "mode",
            "allow",
            "deny",
            "ask",
            "otherAgents",
            "addDirs",
            "network",
            "linters",
            "languageServers",
            "mcpServers",
            "hooks",
            "webhooks",
            "webSearch",
            "browser",
            "workspaces");

    final Path path;
    final String text;
    final ObjectNode json;

    /** What it has that Tenon does not use. */
    final List<String> ignored = new ArrayList<>();

    /** What the user must hear of at each start. */
    final List<String> warnings = new ArrayList<>();

    private SettingsFile(Path path, String text, ObjectNode json) {
        this.path = path;
        this.text = text;
        this.json = json;
    }

    /** Reads a file; one that is not there has no settings. */
    static SettingsFile read(Path path) throws IOException {
        if (!Files.exists(path)) {
            return new SettingsFile(path, "", JsonNodeFactory.instance.objectNode());
        }
        String text = textOf(path);
        SettingsFile file = new SettingsFile(path, text, JsonPatcher.parse(path, text));
        file.check();
        return file;
    }

    /** Reads one of Claude Code's files. Nothing in it stops Tenon, and its text is that of what Tenon takes from it. */
    static SettingsFile readClaudes(Path path, String anchor) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        List<String> ignored = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        try {
            ClaudeSettings claude = new ClaudeSettings(JsonPatcher.parse(path, textOf(path)), anchor);
            json.setAll(claude.json());
            ignored.addAll(claude.ignored());
            claude.lostRestrictions().forEach(rule -> warnings.add(path + ": this rule does not hold: " + rule));
        } catch (IOException e) {
            warnings.add("going without its rules: " + ErrorMessages.describe(e));
        }
        json.path("hooks")
                .propertyStream()
                .toList()
                .forEach(event -> dropIfInvalid(
                        json,
                        "hooks",
                        event.getKey(),
                        () -> Hook.allIn(json.objectNode().set(event.getKey(), event.getValue()), ignored::add),
                        ignored));
        json.path("mcpServers")
                .propertyStream()
                .toList()
                .forEach(server -> dropIfInvalid(
                        json,
                        "mcpServers",
                        server.getKey(),
                        () -> {
                            McpSettings.of(server.getKey(), server.getValue());
                            McpSettings.approved(server.getKey(), server.getValue());
                        },
                        ignored));
        SettingsFile file = new SettingsFile(path, path.getFileName() + "\0" + json, json);
        file.ignored.addAll(ignored);
        file.warnings.addAll(warnings);
        return file;
    }

    private static void dropIfInvalid(ObjectNode json, String key, String name, Runnable check, List<String> ignored) {
        try {
            check.run();
        } catch (IllegalArgumentException e) {
            json.withObjectProperty(key).remove(name);
            ignored.add(key + "." + name + " (" + e.getMessage() + ")");
        }
    }

    private static String textOf(Path path) throws IOException {
        if (!Files.isRegularFile(path) || Files.size(path) > MAX_SIZE) {
            throw new IOException(path + " must be a file of at most 1 MB.");
        }
        return SourceText.readStart(path, MAX_SIZE);
    }

    Optional<String> string(String key) {
        return Optional.ofNullable(json.get(key)).map(JsonNode::asText);
    }

    Optional<Mode> mode() {
        return string("mode").map(Mode::parse);
    }

    Optional<ModelSettings> model(String name) {
        return Optional.ofNullable(json.path("models").get(name)).map(own -> bind(name, ModelSettings.class, own));
    }

    Stream<ProviderSettings> providers() {
        return json.path("providers")
                .propertyStream()
                .map(entry -> ProviderSettings.of(entry.getKey(), entry.getValue()));
    }

    Optional<WebSearchSettings> searchEngine() {
        return Optional.ofNullable(json.get("webSearch")).map(own -> bind("webSearch", WebSearchSettings.class, own));
    }

    List<WebhookSettings> webhooks() {
        return json.path("webhooks")
                .valueStream()
                .map(own -> bind("a webhook", WebhookSettings.class, own))
                .toList();
    }

    static <R extends Record> R bind(String name, Class<R> record, JsonNode value) {
        try {
            return Arguments.bind(name, record, value);
        } catch (ToolException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    static List<Rule> rules(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).map(Rule::new).toList();
    }

    List<CheckerSettings> checkers(String key) {
        return json.path(key)
                .valueStream()
                .map(checker -> new CheckerSettings(
                        checker.path("files").asText(),
                        checker.path("command")
                                .valueStream()
                                .map(JsonNode::asText)
                                .toList()))
                .toList();
    }

    private void check() throws IOException {
        if (json.path("version").asInt(VERSION) > VERSION) {
            throw new IOException(path + " is for a later Tenon. Upgrade to use it.");
        }
        for (Map.Entry<String, JsonNode> setting : json.properties()) {
            try {
                check(setting.getKey(), setting.getValue());
            } catch (IllegalArgumentException e) {
                throw new IOException(path + ", \"" + setting.getKey() + "\": " + e.getMessage(), e);
            }
        }
    }

    private void check(String key, JsonNode value) {
        switch (key) {
            case "version" -> expect(value.isInt(), "a whole number");
            case "model", "baseUrl", "browser" -> expect(value.isTextual(), "a string");
            case "models" -> {
                expect(value.isObject(), "like {\"ollama/qwen3\": {\"window\": 32000}}");
                value.forEachEntry((name, own) -> {
                    expect(name.matches("[a-z][a-z0-9-]*/.+"), "keyed by PROVIDER/NAME, and not by '" + name + "'");
                    bind(name, ModelSettings.class, own).check(name);
                });
            }
            case "providers" -> {
                expect(value.isObject(), "an object with an entry for each provider");
                value.forEachEntry(ProviderSettings::of);
            }
            case "mode" -> Mode.parse(value.asText());
            case "addDirs" -> expect(isStrings(value), "a list of folders");
            case "network", "otherAgents" -> expect(value.isBoolean(), "true or false");
            case "allow", "deny", "ask" ->
                expect(isStrings(value) && rules(value).size() == value.size(), "a list of rules");
            case "linters", "languageServers" -> {
                expect(
                        value.isArray() && value.valueStream().allMatch(SettingsFile::isChecker),
                        "a list like [{\"files\": \"*.py\", \"command\": [\"program\", \"argument\"]}]");
                checkers(key).forEach(checker -> Glob.of(checker.files()));
            }
            case "mcpServers" -> {
                expect(value.isObject(), "like {\"name\": {\"command\": \"program\", \"args\": []}}");
                value.forEachEntry(McpSettings::of);
                value.forEachEntry(McpSettings::approved);
            }
            case "hooks" -> {
                expect(value.isObject(), "an object with a list for each event");
                Hook.allIn(value, ignored::add);
            }
            case "webhooks" -> {
                expect(value.isArray(), "a list like [{\"type\": \"slack\", \"url\": \"https://...\"}]");
                webhooks().forEach(WebhookSettings::check);
            }
            case "webSearch" -> searchEngine().ifPresent(WebSearchSettings::check);
            case "workspaces" -> {
                expect(
                        value.isObject() && value.valueStream().allMatch(own -> own.size() == 1),
                        "like {\"/a/folder\": {\"allow\": []}}");
                value.forEach(own -> check("allow", own.path("allow")));
            }
            default ->
                throw new IllegalArgumentException("there is no such setting." + NameSuggestions.suggestion(key, KEYS)
                        + " The settings are: " + String.join(", ", KEYS));
        }
    }

    private static boolean isChecker(JsonNode value) {
        return value.size() == 2
                && value.path("files").isTextual()
                && isStrings(value.path("command"))
                && !value.path("command").isEmpty();
    }

    private static boolean isStrings(JsonNode value) {
        return value.isArray() && value.valueStream().allMatch(JsonNode::isTextual);
    }

    static void expect(boolean holds, String what) {
        if (!holds) {
            throw new IllegalArgumentException("it must be " + what);
        }
    }
}
