package dev.tenon.agent.internal.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.internal.session.LogEntry;
import dev.tenon.model.Image;
import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import dev.tenon.model.internal.protocol.wire.Json;
import java.util.List;

/**
 * A call and what is left of its result.
 *
 * @param whole whether nothing has been taken from either
 * @param pointer what is shown in place of a text that stands in the context already; empty otherwise
 */
public record Result(
        int line,
        ToolCall call,
        boolean failed,
        List<String> paths,
        String text,
        List<Image> images,
        boolean whole,
        String pointer) {
    static Result of(int line, ToolCall call, LogEntry.Returned returned) {
        return new Result(
                line,
                call,
                !returned.error().isEmpty(),
                returned.paths(),
                returned.text(),
                returned.images(),
                true,
                "");
    }

    public Activity activity() {
        return Activity.of(call.name());
    }

    public Message message() {
        return new Message.ToolOutput(call.id(), pointer.isEmpty() ? text : pointer, images);
    }

    /** Tells whether it is a read that still has the lines of its file. */
    public boolean showsFile() {
        return activity() == Activity.READ && whole && !failed && paths.size() == 1;
    }

    /** Returns those of the call and the result together. */
    public int tokens() {
        return Tokens.of(call) + Tokens.of(message());
    }

    public boolean changedFiles() {
        return activity() == Activity.EDIT && !failed;
    }

    /** Returns the call's arguments; none if they are broken. */
    public JsonNode arguments() {
        return Json.arguments(call);
    }

    Result pointingTo(String words) {
        return new Result(line, call, failed, paths, text, images, whole, words);
    }

    Result cutTo(String arguments, String rest) {
        return new Result(
                line, new ToolCall(call.id(), call.name(), arguments), failed, paths, rest, List.of(), false, "");
    }
}
