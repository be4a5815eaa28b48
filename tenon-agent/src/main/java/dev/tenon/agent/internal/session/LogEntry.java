package dev.tenon.agent.internal.session;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tenon.model.Image;
import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of a conversation's log. These names and fields are a stored format. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = LogEntry.Opened.class, name = "session"),
    @JsonSubTypes.Type(value = LogEntry.Switched.class, name = "model"),
    @JsonSubTypes.Type(value = LogEntry.Asked.class, name = "user"),
    @JsonSubTypes.Type(value = LogEntry.Noted.class, name = "note"),
    @JsonSubTypes.Type(value = LogEntry.Replied.class, name = "assistant"),
    @JsonSubTypes.Type(value = LogEntry.Waiting.class, name = "waiting"),
    @JsonSubTypes.Type(value = LogEntry.Started.class, name = "started"),
    @JsonSubTypes.Type(value = LogEntry.Returned.class, name = "tool_result"),
    @JsonSubTypes.Type(value = LogEntry.Spent.class, name = "usage"),
    @JsonSubTypes.Type(value = LogEntry.Compacted.class, name = "compaction"),
    @JsonSubTypes.Type(value = LogEntry.Summarised.class, name = "summary"),
    @JsonSubTypes.Type(value = LogEntry.Skilled.class, name = "skill"),
    @JsonSubTypes.Type(value = LogEntry.Rewound.class, name = "rewind"),
    @JsonSubTypes.Type(value = LogEntry.Ended.class, name = "end")
})
public sealed interface LogEntry {
    /**
     * The first line, with the version of the format.
     *
     * @param parent the conversation that this is a fork of; empty for none
     * @param inherited the number of the last line that was copied from it
     */
    record Opened(int version, String id, String workspace, String parent, int inherited) implements LogEntry {}

    /** The model that answers from here on, and its address unless that is the usual one. */
    record Switched(String model, String baseUrl) implements LogEntry {}

    /**
     * What the user said.
     *
     * @param turn what the undo journal calls the turn that this starts; empty for words within a turn
     */
    record Asked(String text, List<Image> images, String turn) implements LogEntry {}

    /**
     * What Tenon told the model.
     *
     * @param source the file of instructions that it is from; empty for none
     */
    record Noted(String text, String source) implements LogEntry {}

    /** One reply of the model, with its cost in US dollars if that is known. */
    record Replied(
            String text,
            String reasoning,
            List<ToolCall> calls,
            Message.@Nullable Signed signed,
            Usage usage,
            @Nullable Double cost,
            boolean cutOff)
            implements LogEntry {
        public Replied {
            requireNonNull(usage);
        }

        /** Returns a reply of which no more is known. */
        public static Replied of(String text, List<ToolCall> calls) {
            return new Replied(text, "", calls, null, Usage.NONE, null, false);
        }
    }

    /** A call waits for the user. */
    record Waiting(String id) implements LogEntry {}

    /** A call that may change something is about to run. */
    record Started(String id) implements LogEntry {}

    /**
     * The result of a call.
     *
     * @param error the error's code; empty if it ran
     * @param paths the files that it wrote, or else read
     */
    record Returned(String id, String error, String text, List<Image> images, List<String> paths) implements LogEntry {}

    /** What a request used that gave no reply to the conversation, as one of a helper, one for a summary or one that failed. */
    record Spent(Usage usage, @Nullable Double cost) implements LogEntry {
        public Spent {
            requireNonNull(usage);
        }
    }

    /**
     * The context was compacted, from and to about so many tokens.
     *
     * @param keep how many of the last replies stayed whole
     * @param thorough whether older reads went even if nothing had superseded them
     * @param longest the characters that each result of the last replies kept; 0 for all
     */
    record Compacted(int keep, boolean thorough, int longest, int before, int after) implements LogEntry {}

    /** A summary took the place of all before a line, except the user's messages on the lines that are kept. */
    record Summarised(String text, int before, List<Integer> kept) implements LogEntry {}

    /** A skill was turned on or off. */
    record Skilled(String name, boolean active) implements LogEntry {}

    /** The lines from this one up to here no longer count. */
    record Rewound(int to) implements LogEntry {}

    /** Work on a task ended. */
    record Ended(String reason) implements LogEntry {}
}
