package dev.tenon.tools.internal.settings;

import dev.tenon.tools.internal.schema.Spelling;
import java.util.Arrays;
import java.util.List;

/** A moment at which hooks run and webhooks are told. */
public enum HookEvent {
    SESSION_START("SessionStart"),
    USER_PROMPT_SUBMIT("UserPromptSubmit"),
    PRE_TOOL_USE("PreToolUse"),
    POST_TOOL_USE("PostToolUse"),
    POST_TOOL_USE_FAILURE("PostToolUseFailure"),
    PERMISSION_REQUEST("PermissionRequest"),
    STOP("Stop"),
    SESSION_END("SessionEnd");

    private final String spelling;

    HookEvent(String spelling) {
        this.spelling = spelling;
    }

    static HookEvent parse(String name) {
        List<String> names = Arrays.stream(values()).map(HookEvent::toString).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException("there is no event '" + name + "'." + Spelling.suggestion(name, names)
                    + " The events are: " + String.join(", ", names));
        }
        return values()[names.indexOf(name)];
    }

    @Override
    public String toString() {
        return spelling;
    }
}
