package dev.tenon.tools.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.text.NameSuggestions;
import dev.tenon.tools.api.Doc;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A command line that runs at an event.
 *
 * @param tools matches the whole name of each tool that it is for
 */
public record Hook(Event event, Pattern tools, String command, Duration time) {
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

    /** An entry of an event's list. */
    record Group(@Nullable String matcher, List<Entry> hooks) {}

    record Entry(
            @Nullable String type,
            String command,
            @Doc(min = 1) @Nullable Integer timeout,
            @Nullable String statusMessage) {}

    /** Reads the setting {@code hooks}, which has the shape of Claude Code's. */
    static List<Hook> allIn(JsonNode json) {
        List<Hook> all = new ArrayList<>();
        json.forEachEntry((name, groups) -> {
            Event event = Event.parse(name);
            SettingsFile.expect(groups.isArray(), "like {\"Stop\": [{\"hooks\": [{\"command\": \"make lint\"}]}]}");
            for (JsonNode each : groups) {
                Group group = SettingsFile.bind(name, Group.class, each);
                group.hooks().forEach(entry -> all.add(of(event, group, entry)));
            }
        });
        return all;
    }

    private static Hook of(Event event, Group group, Entry entry) {
        SettingsFile.expect(entry.type() == null || entry.type().equals("command"), "of the type \"command\"");
        String matcher = Objects.requireNonNullElse(group.matcher(), "");
        try {
            return new Hook(
                    event,
                    Pattern.compile(matcher.isEmpty() || matcher.equals("*") ? ".*" : matcher),
                    entry.command(),
                    Duration.ofSeconds(Objects.requireNonNullElse(entry.timeout(), DEFAULT_SECONDS)));
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException("the matcher '" + matcher + "' is not a regular expression", e);
        }
    }
}
