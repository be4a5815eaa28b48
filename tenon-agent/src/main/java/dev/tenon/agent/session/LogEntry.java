package dev.tenon.agent.session;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of a conversation's log. These names and fields are a stored format. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = LogEntry.Opened.class, name = "session"),
    @JsonSubTypes.Type(value = LogEntry.Asked.class, name = "user"),
    @JsonSubTypes.Type(value = LogEntry.Replied.class, name = "assistant"),
    @JsonSubTypes.Type(value = LogEntry.Returned.class, name = "tool_result"),
    @JsonSubTypes.Type(value = LogEntry.Ended.class, name = "end")
})
public sealed interface LogEntry {
    /** The first line, with the version of the format. */
    record Opened(int version, String id, String workspace, String model) implements LogEntry {}

    /** What the user said. */
    record Asked(String text) implements LogEntry {}

    /** One reply of the model. */
    record Replied(String text, String reasoning, List<ToolCall> calls, Usage usage, boolean cutOff)
            implements LogEntry {}

    /** The result of a call as the model is shown it, with the error's code if it failed. */
    record Returned(String id, @Nullable String error, String text) implements LogEntry {}

    /** Work on a task ended. */
    record Ended(String reason) implements LogEntry {}
}
