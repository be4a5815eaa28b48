package dev.tenon.tools.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.tools.permission.Rule;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An MCP server whose tools the agent may use: a program to start, or else an address.
 *
 * @param variables those of the program, or the headers for the address
 * @param time how long a call may take
 * @param clientId what Tenon is registered as for OAuth; empty to register on the spot
 * @param callbackPort where that registration redirects to; 0 for any
 */
public record McpSettings(
        String name,
        List<String> command,
        String url,
        Map<String, String> variables,
        Duration time,
        String clientId,
        int callbackPort) {
    public static final Duration DEFAULT_TIME = Duration.ofMinutes(2);

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(?:env:)?(\\w+)(?::-([^}]*))?}");

    /**
     * Returns a text of an entry with the values of its variables.
     *
     * @throws IllegalArgumentException if one is not set and has no default
     */
    public static String filled(String text, Map<String, String> environment) {
        return VARIABLE.matcher(text)
                .replaceAll(variable -> Matcher.quoteReplacement(Optional.ofNullable(environment.get(variable.group(1)))
                        .or(() -> Optional.ofNullable(variable.group(2)))
                        .orElseThrow(() -> new IllegalArgumentException(variable.group(1) + " is not set."))));
    }

    /** Reads an entry of {@code mcpServers}. Keys that only other programs know are passed over. */
    static McpSettings of(String name, JsonNode json) {
        if (!name.matches("[\\w.-]{1,40}")
                || json.path("command").isTextual() == json.path("url").isTextual()
                || json.path("type").asText().equals("sse")) {
            throw new IllegalArgumentException(
                    "'" + name
                            + "' needs a short name without spaces, and either a \"command\" or the \"url\" of a streamable HTTP server");
        }
        Map<String, String> variables = new HashMap<>();
        json.path(json.has("url") ? "headers" : "env").forEachEntry((key, value) -> variables.put(key, value.asText()));
        return new McpSettings(
                name,
                commandIn(json),
                json.path("url").asText(),
                variables,
                Duration.ofSeconds(Math.max(1, json.path("timeoutSeconds").asLong(DEFAULT_TIME.toSeconds()))),
                json.at("/oauth/clientId").asText(),
                json.at("/oauth/callbackPort").asInt());
    }

    /** Returns the {@code command} and {@code args} of an entry; none if it has an address. */
    public static List<String> commandIn(JsonNode json) {
        return json.has("url")
                ? List.of()
                : Stream.concat(
                                Stream.of(json.path("command")),
                                json.path("args").valueStream())
                        .map(JsonNode::asText)
                        .toList();
    }

    /** Returns the rules that an entry's {@code autoApprove} stands for: true for all its tools, or a list of them. */
    static List<Rule> approved(String name, JsonNode json) {
        JsonNode approved = json.path("autoApprove");
        return approved.booleanValue()
                ? List.of(new Rule("mcp(" + name + ")"))
                : approved.valueStream()
                        .map(tool -> new Rule("mcp(" + name + "/" + tool.asText() + ")"))
                        .toList();
    }
}
