package dev.tenon.agent.internal.subagent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.loop.AgentLoop;
import dev.tenon.agent.internal.loop.AgentRole;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.ModelRequests;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.toolbox.PreparedCall;
import dev.tenon.tools.toolbox.ToolDefinition;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A subagent that looks through the workspace for a few turns, and ends by naming lines. */
final class ExploreSubagent implements AgentRole {
    private static final int MAX_TURNS = 4;
    private static final int MAX_CALLS = 8;

    private final SubagentContext context;
    private final Conversation conversation;
    private final ModelRequests requests;
    private final Map<String, Tool<?>> tools = new LinkedHashMap<>();
    private Optional<List<Range>> found = Optional.empty();
    private String failure = "it named no lines in " + MAX_TURNS + " turns.";
    private int turns;
    private int calls;

    /** Some lines of a file; without numbers, all. */
    record Range(
            String path,
            @Doc(min = 1) @Nullable Integer start,
            @Doc(min = 1) @Nullable Integer end) {}

    record Ranges(List<Range> ranges) {}

    ExploreSubagent(SubagentContext context) throws IOException {
        this.context = context;
        conversation = context.conversation(why -> failure = why);
        requests = new ModelRequests(context.explorer(), conversation);
        context.toolbox.readToolsForSubagent().forEach(tool -> tools.put(tool.name(), tool));
        tools.put("finish", new Finish());
    }

    /** Returns the ranges that it names, unchecked; none if it fails. */
    List<Range> find(String question) throws IOException, InterruptedException {
        ObjectNode root = JsonNodeFactory.instance.objectNode().put("path", ".").put("depth", 2);
        ObjectNode query =
                JsonNodeFactory.instance.objectNode().put("query", question).put("budget", 1000);
        AgentLoop loop = new AgentLoop(
                this,
                conversation,
                new Task("<repo_structure>\n" + look("ls", root) + "\n</repo_structure>\n<local_hits>\n"
                                + look("search", query) + "\n</local_hits>\n<search_string>\n" + question
                                + "\n</search_string>")
                        .within(Limits.ofSteps(MAX_TURNS)));
        Optional<Event.End> end = Optional.empty();
        while (end.isEmpty() && found.isEmpty()) {
            end = loop.step();
        }
        if (end.filter(how -> how.reason() == EndReason.INTERRUPTED).isPresent()) {
            throw new InterruptedException();
        }
        return found.orElse(List.of());
    }

    /** Returns why it found nothing. */
    String failure() {
        return found.isPresent() ? "it named no lines that can be read." : failure;
    }

    @Override
    public ModelRequests requests() {
        return requests;
    }

    @Override
    public Model.Request request() {
        return new Model.Request(
                Prompts.resource(ExploreSubagent.class, "explorer.txt"),
                conversation.context().messages(),
                AgentRole.specsOf(tools.values().stream().map(ToolDefinition::of)));
    }

    @Override
    public PreparedCall prepare(ToolCall call, JsonNode arguments) {
        Tool<?> tool = tools.get(call.name());
        if (tool instanceof Finish) {
            return context.toolbox.prepare(tool, arguments);
        }
        if (tool == null || ++calls > MAX_CALLS) {
            return PreparedCall.refused(new ToolResult.Failure(
                    ErrorCode.INVALID_ARGUMENT,
                    tool == null
                            ? "Your tools are " + String.join(", ", tools.keySet()) + "."
                            : "Only " + MAX_CALLS + " calls run in a turn."));
        }
        return context.hooks.around(call, arguments, given -> context.toolbox.prepare(tool, given));
    }

    @Override
    public JsonNode coerce(String tool, JsonNode arguments) {
        return Optional.ofNullable(tools.get(tool))
                .map(known -> ToolDefinition.of(known).coerce(arguments))
                .orElse(arguments);
    }

    @Override
    public Tool.Kind kindOf(String tool) {
        return Optional.ofNullable(tools.get(tool)).map(Tool::kind).orElse(Tool.Kind.OTHER);
    }

    @Override
    public void afterCalls() throws IOException {
        int left = MAX_TURNS - ++turns;
        conversation.append(new LogEntry.Note(
                left == 1
                        ? "1 turn is left. Call finish now, and nothing else."
                        : left + " turns are left, of " + MAX_CALLS + " calls each. The last is for finish.",
                ""));
    }

    /** Words are no answer, so a subagent that has turns left is told again. */
    @Override
    public boolean shouldContinue(String answer) throws IOException {
        conversation.append(new LogEntry.Note("Answer by calling finish.", ""));
        afterCalls();
        return true;
    }

    private String look(String tool, ObjectNode arguments) throws InterruptedException {
        return prepare(new ToolCall("", tool, arguments.toString()), arguments)
                .run()
                .text();
    }

    @Override
    public void beforeRequest() {
        calls = 0;
    }

    private final class Finish implements Tool<Ranges> {
        @Override
        public String name() {
            return "finish";
        }

        @Override
        public Class<Ranges> arguments() {
            return Ranges.class;
        }

        @Override
        public List<Effect> effects(Ranges ranges) {
            return List.of();
        }

        @Override
        public ToolResult run(Ranges ranges) {
            found = Optional.of(ranges.ranges());
            return new ToolResult.Success("Done.", "Done.", ranges, false);
        }
    }
}
