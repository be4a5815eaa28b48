package dev.tenon.agent.internal.subagent;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.loop.AgentLoop;
import dev.tenon.agent.internal.loop.AgentRole;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.ModelRequests;
import dev.tenon.agent.internal.prompt.Instructions;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.extension.JsonTool;
import dev.tenon.tools.toolbox.PreparedCall;
import dev.tenon.tools.toolbox.ToolDefinition;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A subagent that works on a task of its own, under its parent's permissions. The user sees its calls, and answers for them. */
final class TaskSubagent implements AgentRole {
    private static final int MAX_STEPS = 100;

    /** These are rarely worth their description, unless a definition asks for them by name. */
    private static final Set<String> RARE = Set.of("apply_many", "edit", "rename", "history", "diagnostics");

    private final SubagentContext context;
    private final Conversation conversation;
    private final ModelRequests requests;
    private final Map<String, Tool<?>> tools = new LinkedHashMap<>();
    private final List<Model.ToolSpec> offered;
    private final String system;
    private String failure = "it did not end its task in " + MAX_STEPS + " steps.";

    TaskSubagent(SubagentContext context, SubagentDefinition definition) throws IOException {
        this.context = context;
        conversation = context.visibleConversation(definition.name(), why -> failure = why);
        requests = new ModelRequests(context.modelOf(definition), conversation);
        Stream.concat(
                        context.toolbox.allToolsForSubagent().stream(),
                        context.toolbox.tools().stream()
                                .filter(tool -> tool instanceof JsonTool
                                        || (!definition.tools().isEmpty()
                                                && tool.aliases().stream().anyMatch(alias -> alias.startsWith("Web")))))
                .filter(definition::has)
                .forEach(tool -> tools.put(tool.name(), tool));
        offered = AgentRole.specsOf(tools.values().stream()
                .filter(tool ->
                        !RARE.contains(tool.name()) || definition.tools().contains(tool.name()))
                .map(ToolDefinition::brief));
        system = Stream.of(
                        Stream.of(
                                definition.prompt(),
                                Prompts.resource(TaskSubagent.class, "subagent.txt"),
                                "Workspace: " + context.toolbox.root()),
                        new Instructions(context.toolbox, warning -> {})
                                .standing().stream().map(Instructions.Found::text))
                .flatMap(parts -> parts)
                .filter(part -> !part.isEmpty())
                .collect(joining("\n\n"));
    }

    /** Returns its final answer. */
    String work(String task) throws ToolException, IOException, InterruptedException {
        Event.End end =
                new AgentLoop(this, conversation, new Task(task).within(Limits.ofSteps(MAX_STEPS))).runToCompletion();
        return switch (end.reason()) {
            case DONE -> end.answer();
            case INTERRUPTED -> throw new InterruptedException();
            default ->
                throw new ToolException(
                        ErrorCode.FAILED,
                        "The subagent stopped, and what it changed stays: "
                                + (end.reason() == EndReason.STUCK ? "it kept failing at the same thing." : failure));
        };
    }

    @Override
    public ModelRequests requests() {
        return requests;
    }

    @Override
    public Model.Request request() {
        return new Model.Request(system, conversation.context().messages(), offered);
    }

    @Override
    public PreparedCall prepare(ToolCall call, JsonNode arguments) {
        Tool<?> tool = tools.get(call.name());
        return tool == null
                ? PreparedCall.refused(new ToolResult.Failure(
                        ErrorCode.INVALID_ARGUMENT, "Your tools are " + String.join(", ", tools.keySet()) + "."))
                : context.hooks.around(call, arguments, given -> context.toolbox.prepare(tool, given));
    }

    @Override
    public JsonNode coerce(String tool, JsonNode arguments) {
        return context.toolbox.coerce(tool, arguments);
    }

    @Override
    public Tool.Kind kindOf(String tool) {
        return Optional.ofNullable(tools.get(tool)).map(Tool::kind).orElse(Tool.Kind.OTHER);
    }
}
