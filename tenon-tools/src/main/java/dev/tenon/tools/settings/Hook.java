package dev.tenon.tools.settings;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.text.NameSuggestions;
import dev.tenon.tools.internal.claude.ClaudeRules;
import dev.tenon.tools.permission.Rule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * A command line that runs at an event.
 *
 * @param tools matches the whole name of each tool that it is for
 * @param condition if present, it runs only for the calls that this rule covers
 * @param async whether it runs in the background, where its answer does not count
 */
public record Hook(Event event, Pattern tools, Optional<Rule> condition, String command, Duration time, boolean async) {
    private static final int DEFAULT_SECONDS = 60;

    /** A moment at which hooks run and webhooks are told. */
    public enum Event {
        SESSION_START("SessionStart"),
        USER_PROMPT_SUBMIT("UserPromptSubmit"),
        PRE_TOOL_USE("PreToolUse"),
        POST_TOOL_USE("PostToolUse"),
        POST_TOOL_USE_FAILURE("PostToolUseFailure"),
        PERMISSION_REQUEST("PermissionRequest"),
        STOP("Stop"),
        SESSION_END("SessionEnd");

        private final String spelling;

        Event(String spelling) {
            this.spelling = spelling;
        }

        static Event parse(String name) {
            List<String> names = Arrays.stream(values()).map(Event::toString).toList();
            if (!names.contains(name)) {
                throw new IllegalArgumentException("there is no event '" + name + "'."
                        + NameSuggestions.suggestion(name, names) + " The events are: " + String.join(", ", names));
            }
            return values()[names.indexOf(name)];
        }

        @Override
        public String toString() {
            return spelling;
        }
    }

    /** Reads the setting {@code hooks}, which has the shape of Claude Code's. {@code ignored} is told what Tenon cannot run. */
    static List<Hook> allIn(JsonNode json, Consumer<String> ignored) {
        List<String> known = Stream.of(Event.values()).map(Event::toString).toList();
        List<Hook> all = new ArrayList<>();
        json.forEachEntry((name, groups) -> {
            if (!known.contains(name)) {
                List<String> alike = known.stream()
                        .filter(each -> Math.abs(each.length() - name.length()) < 3)
                        .toList();
                ignored.accept("the hooks for the event " + name
                        + NameSuggestions.suggestion(name, alike).replaceFirst("^ (.+)", " ($1)"));
                return;
            }
            SettingsFile.expect(
                    groups.isArray()
                            && groups.valueStream()
                                    .allMatch(group -> group.path("hooks").isArray()),
                    "like {\"Stop\": [{\"hooks\": [{\"command\": \"make lint\"}]}]}");
            for (JsonNode group : groups) {
                for (JsonNode entry : group.get("hooks")) {
                    String type = entry.path("type").asText("command");
                    Optional<Rule> condition = entry.has("if")
                            ? ClaudeRules.translate(entry.get("if").asText(), "")
                            : Optional.empty();
                    if (!type.equals("command") || entry.has("if") != condition.isPresent()) {
                        ignored.accept("a " + name + " hook "
                                + (type.equals("command")
                                        ? "for " + entry.get("if").asText()
                                        : "of the type " + type));
                    } else {
                        all.add(of(Event.parse(name), group.path("matcher").asText(""), condition, entry));
                    }
                }
            }
        });
        return all;
    }

    private static Hook of(Event event, String matcher, Optional<Rule> condition, JsonNode entry) {
        double seconds = entry.path("timeout").asDouble(DEFAULT_SECONDS);
        SettingsFile.expect(
                entry.path("command").isTextual() && seconds > 0,
                "given a \"command\" for each hook, and a \"timeout\" above 0");
        // With args, no word is for the shell to read, but for the project's folder.
        String command = !entry.has("args")
                ? entry.get("command").asText()
                : McpSettings.commandIn(entry).stream()
                        .map(word -> "'"
                                + word.replace("'", "'\\''")
                                        .replace("${CLAUDE_PROJECT_DIR}", "'\"$CLAUDE_PROJECT_DIR\"'")
                                + "'")
                        .collect(joining(" "));
        try {
            return new Hook(
                    event,
                    Pattern.compile(matcher.isEmpty() || matcher.equals("*") ? ".*" : matcher),
                    condition,
                    command,
                    Duration.ofSeconds((long) Math.ceil(Math.min(seconds, 1e6))),
                    entry.path("async").asBoolean());
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException("the matcher '" + matcher + "' is not a regular expression", e);
        }
    }
}
