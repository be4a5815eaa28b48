package dev.tenon.agent.internal.subagent;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.loop.AgentLoop;
import dev.tenon.agent.internal.loop.AgentRole;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.ModelRequests;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.toolbox.PreparedCall;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A subagent that writes the edit for one piece, in one reply and without tools. */
final class EditSubagent implements AgentRole {
    private static final Pattern UPDATE = Pattern.compile("(?s)<update>\\n?(.*)</update>");

    private final SubagentContext context;
    private final Conversation conversation;
    private final ModelRequests requests;
    private String failure = "the subagent did not end its edit in one reply.";

    EditSubagent(SubagentContext context) throws IOException {
        this.context = context;
        conversation = context.conversation(why -> failure = why);
        requests = new ModelRequests(context.model(), conversation);
    }

    /** Returns a lazy edit; nothing if the plan has no bearing on the piece. */
    Optional<String> draft(String plan, String note, String name, String code)
            throws ToolException, IOException, InterruptedException {
        // The plan comes first, so that the requests of all subagents start alike for a provider's cache.
        String text = "<plan>\n" + plan + "\n</plan>\n" + (note.isBlank() ? "" : "For this code: " + note + "\n")
                + "<code file=\"" + name + "\">\n" + code + "</code>";
        Event.End end = new AgentLoop(this, conversation, new Task(text).within(Limits.ofSteps(1))).runToCompletion();
        if (end.reason() == EndReason.INTERRUPTED) {
            throw new InterruptedException();
        }
        Matcher update = UPDATE.matcher(end.answer());
        boolean edits = update.find();
        if (edits && !context.keys().areHiddenIn(update.group(1))) {
            return Optional.of(joined(update.group(1), code));
        }
        if (!edits && end.answer().contains("<unchanged")) {
            return Optional.empty();
        }
        String why = edits
                ? "the edit has a line with an API key, which no model is shown."
                : end.reason() == EndReason.DONE
                        ? "the subagent gave no edit, and said: " + Truncation.firstLine(end.answer(), 300)
                        : failure;
        throw new ToolException(ErrorCode.FAILED, name + ": " + why);
    }

    /** Some models give each place a block of its own, with words between them. */
    private static String joined(String blocks, String code) {
        return code.contains("</update>")
                ? blocks
                : blocks.replaceAll("(?s)\\n?</update>.*?<update>\\n?", "\n// ... existing code ...\n");
    }

    @Override
    public ModelRequests requests() {
        return requests;
    }

    @Override
    public Model.Request request() {
        return new Model.Request(
                Prompts.resource(EditSubagent.class, "drafter.txt"),
                conversation.context().messages(),
                List.of());
    }

    @Override
    public PreparedCall prepare(ToolCall call, JsonNode arguments) {
        return PreparedCall.refused(new ToolResult.Failure(ErrorCode.INVALID_ARGUMENT, "You have no tools."));
    }
}
