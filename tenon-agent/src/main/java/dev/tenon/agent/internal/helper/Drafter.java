package dev.tenon.agent.internal.helper;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.Loop;
import dev.tenon.agent.internal.loop.Requests;
import dev.tenon.agent.internal.loop.Role;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.Cut;
import dev.tenon.tools.internal.box.Call;
import dev.tenon.tools.internal.edit.Piecework;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A helper that writes the edit for one piece, in one reply and without tools. */
final class Drafter implements Role {
    private static final Pattern UPDATE = Pattern.compile("(?s)<update>\\n?(.*)</update>");

    private final Crew crew;
    private final Conversation conversation;
    private final Requests requests;
    private String failure = "the helper did not end its edit in one reply.";

    Drafter(Crew crew) throws IOException {
        this.crew = crew;
        conversation = crew.conversation(why -> failure = why);
        requests = new Requests(crew.model(), conversation);
    }

    /** Returns a lazy edit; nothing if the plan has no bearing on the piece. */
    Optional<String> draft(String plan, String note, Piecework.Piece piece)
            throws ToolException, IOException, InterruptedException {
        // The plan comes first, so that the requests of all helpers start alike for a provider's cache.
        String text = "<plan>\n" + plan + "\n</plan>\n" + (note.isBlank() ? "" : "For this code: " + note + "\n")
                + "<code file=\"" + piece.name() + "\">\n" + piece.text() + "</code>";
        Event.End end = new Loop(this, conversation, new Task(text).within(Limits.ofSteps(1))).finish();
        if (end.reason() == EndReason.INTERRUPTED) {
            throw new InterruptedException();
        }
        Matcher update = UPDATE.matcher(end.answer());
        boolean edits = update.find();
        if (edits && !crew.keys().areHiddenIn(update.group(1))) {
            return Optional.of(joined(update.group(1), piece));
        }
        if (!edits && end.answer().contains("<unchanged")) {
            return Optional.empty();
        }
        String why = edits
                ? "the edit has a line with an API key, which no model is shown."
                : end.reason() == EndReason.DONE
                        ? "the helper gave no edit, and said: " + Cut.line(end.answer(), 300)
                        : failure;
        throw new ToolException(ErrorCode.FAILED, piece.name() + ": " + why);
    }

    /** Some models give each place a block of its own, with words between them. */
    private static String joined(String blocks, Piecework.Piece piece) {
        return piece.text().contains("</update>")
                ? blocks
                : blocks.replaceAll("(?s)\\n?</update>.*?<update>\\n?", "\n// ... existing code ...\n");
    }

    @Override
    public Requests requests() {
        return requests;
    }

    @Override
    public Model.Request request() {
        return new Model.Request(
                Prompts.resource(Drafter.class, "drafter.txt"),
                conversation.context().messages(),
                List.of());
    }

    @Override
    public Call prepare(ToolCall call, JsonNode arguments) {
        return Call.refused(new ToolResult.Failure(ErrorCode.INVALID_ARGUMENT, "You have no tools."));
    }
}
