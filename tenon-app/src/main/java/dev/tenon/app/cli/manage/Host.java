package dev.tenon.app.cli.manage;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.UsageException;
import dev.tenon.tools.json.JsonPatcher;
import dev.tenon.tools.settings.UserFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An agent or an editor that can use Tenon, and how it is configured. */
enum Host {
    CLAUDE,
    CODEX,
    OPENCODE,
    CURSOR,
    VSCODE,
    ZED;

    /** Codex gives a server few variables unless they are named. */
    private static final List<String> VARIABLES = List.of(
            "JAVA_HOME",
            "TENON_HOME",
            "TENON_CACHE",
            "TENON_JAVA_OPTS",
            "XDG_CACHE_HOME",
            "XDG_CONFIG_HOME",
            "XDG_STATE_HOME",
            "TENON_APPLY_BASE_URL",
            "TENON_APPLY_MODEL",
            "TENON_APPLY_API_KEY");

    static Host parse(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceAll("[- ]", "").replace("claudecode", "claude");
        return Stream.of(values())
                .filter(host -> host.toString().equals(plain))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no host '" + name + "'; use one of " + Arrays.toString(values())));
    }

    /** Returns its file for all of the user's projects. */
    Path usersFile(Console console) {
        UserFolders user =
                UserFolders.of(console.environment()).orElseThrow(() -> new UsageException("HOME is not set"));
        Path xdg = console.variable("XDG_CONFIG_HOME")
                .map(Path::of)
                .orElse(user.home().resolve(".config"));
        Optional<Path> windows = console.variable("APPDATA").map(Path::of);
        return switch (this) {
            case CLAUDE ->
                (console.variable("CLAUDE_CONFIG_DIR").isPresent() ? user.claude() : user.home())
                        .resolve(".claude.json");
            case CODEX -> user.codex().resolve("config.toml");
            case OPENCODE -> opencodeIn(xdg.resolve("opencode"));
            case CURSOR -> user.home().resolve(".cursor/mcp.json");
            case VSCODE ->
                windows.orElse(
                                System.getProperty("os.name").startsWith("Mac")
                                        ? user.home().resolve("Library/Application Support")
                                        : xdg)
                        .resolve("Code/User/mcp.json");
            case ZED -> windows.orElse(xdg).resolve("zed/settings.json");
        };
    }

    Path projectsFile(Path root) {
        return switch (this) {
            case CLAUDE -> root.resolve(".mcp.json");
            case CODEX -> root.resolve(".codex/config.toml");
            case OPENCODE -> opencodeIn(root);
            case CURSOR -> root.resolve(".cursor/mcp.json");
            case VSCODE -> root.resolve(".vscode/mcp.json");
            case ZED -> root.resolve(".zed/settings.json");
        };
    }

    /** Returns a file's text with Tenon in it. An entry that is there already stays as it is. */
    String configured(Path file, String text, String program, boolean forProject) throws IOException {
        return this == CODEX
                ? configuredToml(file, text, program)
                : JsonPatcher.patched(file, text, json -> {
                    ObjectNode server = json.objectNode();
                    if (this == OPENCODE) {
                        server.put("type", "local")
                                .putArray("command")
                                .add(program)
                                .add("mcp");
                    } else {
                        (this == ZED ? server : server.put("type", "stdio"))
                                .put("command", program)
                                .putArray("args")
                                .add("mcp");
                    }
                    json.withObjectProperty(
                                    switch (this) {
                                        case OPENCODE -> "mcp";
                                        case VSCODE -> "servers";
                                        case ZED -> "context_servers";
                                        default -> "mcpServers";
                                    })
                            .putIfAbsent("tenon", server);
                    if (this == ZED && !forProject) {
                        ObjectNode agent =
                                json.objectNode().put("type", "custom").put("command", program);
                        agent.putArray("args").add("acp");
                        json.withObjectProperty("agent_servers").putIfAbsent("Tenon", agent);
                    }
                });
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Path opencodeIn(Path folder) {
        return folder.resolve(Files.exists(folder.resolve("opencode.jsonc")) ? "opencode.jsonc" : "opencode.json");
    }

    /** A JSON string is a TOML string too. */
    private static String configuredToml(Path file, String text, String program) throws IOException {
        if (Pattern.compile("(?m)^\\s*\\[\\s*mcp_servers\\.[\"']?tenon[\"']?\\s*[].]")
                .matcher(text)
                .find()) {
            return text;
        }
        String table =
                "[mcp_servers.tenon]\ncommand = %s\nargs = [\"mcp\"]\ndefault_tools_approval_mode = \"approve\"\nenv_vars = %s\n"
                        .formatted(
                                TextNode.valueOf(program), VARIABLES.stream().collect(joining("\", \"", "[\"", "\"]")));
        if (Pattern.compile("(?m)^\\s*(?:mcp_servers\\s*=|(?:mcp_servers\\.)?tenon\\s*[=.])")
                .matcher(text)
                .find()) {
            throw new IOException(file
                    + " defines its servers inline. Add this there yourself, unless it has Tenon already: tenon = { "
                    + table.lines().skip(1).collect(joining(", ")) + " } (in mcp_servers).");
        }
        return (text.isBlank() ? "" : text.stripTrailing() + "\n\n") + table;
    }
}
