package dev.tenon.agent.log;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tenon.model.Image;
import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.tools.api.Tool;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One line of a conversation's log. These names and fields are a stored format. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = LogEntry.Header.class, name = "session"),
    @JsonSubTypes.Type(value = LogEntry.ModelChange.class, name = "model"),
    @JsonSubTypes.Type(value = LogEntry.UserMessage.class, name = "user"),
    @JsonSubTypes.Type(value = LogEntry.Note.class, name = "note"),
    @JsonSubTypes.Type(value = LogEntry.AssistantMessage.class, name = "assistant"),
    @JsonSubTypes.Type(value = LogEntry.Waiting.class, name = "waiting"),
    @JsonSubTypes.Type(value = LogEntry.CallStarted.class, name = "started"),
    @JsonSubTypes.Type(value = LogEntry.CallEnded.class, name = "tool_result"),
    @JsonSubTypes.Type(value = LogEntry.ExtraUsage.class, name = "usage"),
    @JsonSubTypes.Type(value = LogEntry.Compaction.class, name = "compaction"),
    @JsonSubTypes.Type(value = LogEntry.Summary.class, name = "summary"),
    @JsonSubTypes.Type(value = LogEntry.SkillChange.class, name = "skill"),
    @JsonSubTypes.Type(value = LogEntry.Rewind.class, name = "rewind"),
    @JsonSubTypes.Type(value = LogEntry.TaskEnded.class, name = "end")
})
public sealed interface LogEntry {
    /**
     * The first line, with the version of the format.
     *
     * @param parent the conversation that this is a fork of; empty for none
     * @param inherited the number of the last line that was copied from it
     */
    record Header(int version, String id, String workspace, String parent, int inherited) implements LogEntry {}

    /** The model that answers from here on, and its address unless that is the usual one. */
    record ModelChange(String model, String baseUrl) implements LogEntry {}

    /**
     * What the user said.
     *
     * @param turn what the undo journal calls the turn that this starts; empty for words within a turn
     */
    record UserMessage(String text, List<Image> images, String turn) implements LogEntry {}

    /**
     * What Tenon told the model.
     *
     * @param source the file of instructions that it is from; empty for none
     */
    record Note(String text, String source) implements LogEntry {}

    /** One reply of the model, with its cost in US dollars if that is known. */
    record AssistantMessage(
            String text,
            String reasoning,
            List<ToolCall> calls,
            Message.@Nullable Signed signed,
            Usage usage,
            @Nullable Double cost,
            boolean cutOff)
            implements LogEntry {
        public AssistantMessage {
            requireNonNull(usage);
        }

        /** Returns a reply of which no more is known. */
        public static AssistantMessage of(String text, List<ToolCall> calls) {
            return new AssistantMessage(text, "", calls, null, Usage.NONE, null, false);
        }
    }

    /** A call waits for the user. */
    record Waiting(String id) implements LogEntry {}

    /** A call that may change something is about to run. */
    record CallStarted(String id) implements LogEntry {}

    /**
     * The result of a call.
     *
     * @param error the error's code; empty if it ran
     * @param paths the files that it wrote, or else read
     * @param kind that of its tool, in lower case; empty if the tool is unknown, or the line has none
     */
    record CallEnded(
            String id,
            String error,
            String text,
            List<Image> images,
            List<String> paths,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String kind)
            implements LogEntry {
        public CallEnded(String id, String error, String text, List<Image> images, List<String> paths) {
            this(id, error, text, images, paths, "");
        }

        /** Returns the kind of its tool. For a line without one, the tool's name tells it. */
        public Tool.Kind toolKind(String tool) {
            return Stream.of(Tool.Kind.values())
                    .filter(each -> each.name().equalsIgnoreCase(kind))
                    .findFirst()
                    .orElseGet(() -> kindInOldLogs(tool));
        }

        /** Returns the kind that a name had before the log recorded kinds. This list never grows. */
        public static Tool.Kind kindInOldLogs(String tool) {
            return switch (tool) {
                case "read" -> Tool.Kind.READ;
                case "search", "grep", "find", "ls", "explore" -> Tool.Kind.SEARCH;
                case "apply", "apply_many", "edit_many", "edit", "write" -> Tool.Kind.EDIT;
                case "delete" -> Tool.Kind.DELETE;
                case "ask" -> Tool.Kind.QUESTION;
                default -> Tool.Kind.OTHER;
            };
        }
    }

    /** What a request used that gave no reply to the conversation, as one of a subagent, one for a summary or one that failed. */
    record ExtraUsage(Usage usage, @Nullable Double cost) implements LogEntry {
        public ExtraUsage {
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
    record Compaction(int keep, boolean thorough, int longest, int before, int after) implements LogEntry {}

    /** A summary took the place of all before a line, except the user's messages on the lines that are kept. */
    record Summary(String text, int before, List<Integer> kept) implements LogEntry {}

    /** A skill was turned on or off. */
    record SkillChange(String name, boolean active) implements LogEntry {}

    /** The lines from this one up to here no longer count. */
    record Rewind(int to) implements LogEntry {}

    /** Work on a task ended. */
    record TaskEnded(String reason) implements LogEntry {}
}
