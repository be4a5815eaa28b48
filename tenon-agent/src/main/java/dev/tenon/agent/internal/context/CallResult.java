package dev.tenon.agent.internal.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.Image;
import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.model.format.TokenEstimate;
import dev.tenon.tools.api.Tool;
import java.util.List;

/**
 * A call and what is left of its result.
 *
 * @param whole whether nothing has been taken from either
 * @param pointer what is shown in place of a text of which some stands in the context already; empty otherwise
 */
public record CallResult(
        int line,
        ToolCall call,
        Tool.Kind kind,
        boolean failed,
        List<String> paths,
        String text,
        List<Image> images,
        boolean whole,
        String pointer) {
    static CallResult of(int line, ToolCall call, LogEntry.CallEnded returned) {
        return new CallResult(
                line,
                call,
                returned.toolKind(call.name()),
                !returned.error().isEmpty(),
                returned.paths(),
                returned.text(),
                returned.images(),
                true,
                "");
    }

    /** Tells whether the call is meant to change files. */
    public boolean isEdit() {
        return kind == Tool.Kind.EDIT || kind == Tool.Kind.DELETE;
    }

    public Message message() {
        return new Message.ToolOutput(call.id(), pointer.isEmpty() ? text : pointer, images);
    }

    /** Tells whether it is a call of {@code read}, whose ranges of lines are known, and still has those lines. */
    public boolean showsFile() {
        return call.name().equals("read") && whole && !failed && paths.size() == 1 && !text.startsWith("==> ");
    }

    /** Returns those of the call and the result together. */
    public int tokens() {
        return TokenEstimate.of(call) + TokenEstimate.of(message());
    }

    public boolean changedFiles() {
        return isEdit() && !failed;
    }

    /** Returns the call's arguments; none if they are broken. */
    public JsonNode arguments() {
        return ChatFormat.argumentsOf(call);
    }

    CallResult pointingTo(String words) {
        return new CallResult(line, call, kind, failed, paths, text, images, whole, words);
    }

    CallResult cutTo(String arguments, String rest) {
        return new CallResult(
                line, new ToolCall(call.id(), call.name(), arguments), kind, failed, paths, rest, List.of(), false, "");
    }
}
