package dev.tenon.agent.internal.main;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.CallResult;
import dev.tenon.agent.internal.context.ContextItem;
import dev.tenon.agent.internal.hook.Hooks;
import dev.tenon.agent.internal.loop.AgentRole;
import dev.tenon.agent.internal.loop.AskTool;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.ModelRequests;
import dev.tenon.agent.internal.loop.RecallTool;
import dev.tenon.agent.internal.prompt.Instructions;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.internal.prompt.SystemPrompt;
import dev.tenon.agent.internal.skill.ActiveSkills;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.toolbox.PreparedCall;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What the agent that the user talks to does in the loop, beyond what a subagent does. */
public final class MainRole implements AgentRole {
    /** What the user has said during a task, and no step has taken yet. */
    public final Queue<String> steering = new ConcurrentLinkedQueue<>();

    private final Toolbox toolbox;
    private final Conversation conversation;
    private final Instructions instructions;
    private final AskTool asker;
    private final Hooks hooks;
    private final ActiveSkills skills;
    private final OfferedTools offered;
    private final ProjectChecker checker;
    private final SystemPrompt prompt;
    private volatile ModelRequests requests;
    private String system = "";
    private String answerFormat = "";

    public MainRole(Model model, Toolbox toolbox, Conversation conversation, AgentTools tools, SystemPrompt prompt) {
        this.prompt = prompt;
        offered = tools.offered;
        checker = new ProjectChecker(toolbox, conversation, tools.hooks);
        this.toolbox = toolbox;
        this.conversation = conversation;
        hooks = tools.hooks;
        skills = tools.skills;
        asker = tools.ask;
        conversation.log().keys().watch(model);
        requests = new ModelRequests(model, conversation);
        instructions = new Instructions(toolbox, warning -> conversation.emit(new Event.Notice(warning)));
    }

    public void use(Model model) {
        conversation.log().keys().watch(model);
        requests = new ModelRequests(model, conversation);
    }

    @Override
    public Tool.Kind kindOf(String tool) {
        return toolbox.find(tool).map(Tool::kind).orElse(Tool.Kind.OTHER);
    }

    @Override
    public JsonNode coerce(String tool, JsonNode arguments) {
        return toolbox.coerce(tool, arguments);
    }

    @Override
    public ModelRequests requests() {
        return requests;
    }

    /** Reads the instructions anew. Within a task they stay as they are, so that providers can cache them. */
    public void readInstructions() {
        system = prompt.text(toolbox, instructions, requests.profile().name(), today());
    }

    /** The offset comes from the zone table that Jackson has loaded already; java.time would take 35 ms to load its own. */
    private static LocalDate today() {
        long now = System.currentTimeMillis();
        return LocalDate.ofEpochDay(
                Duration.ofMillis(now + TimeZone.getDefault().getOffset(now)).toDays());
    }

    /** The tool {@code recall} costs its tokens only once it has a use. */
    @Override
    public Model.Request request() {
        if (conversation.isCompacted() && toolbox.find(RecallTool.NAME).isEmpty()) {
            toolbox.add(new RecallTool(conversation.log(), toolbox::pageSize));
        }
        // With line numbers, such a page fills a quarter of a small window.
        toolbox.limitPages(requests.window() * 3 / 4);
        return new Model.Request(
                system + skills.prompt(prompt.replacement().isEmpty()) + answerFormat,
                conversation.context().messages(),
                AgentRole.specsOf(offered.definitions().stream()));
    }

    @Override
    public PreparedCall prepare(ToolCall call, JsonNode arguments) {
        if (call.name().equals(offered.name()) && toolbox.find(call.name()).isEmpty()) {
            return toolbox.prepare(offered, arguments);
        }
        return skills.missingFor(call.name())
                .map(skill -> PreparedCall.refused(new ToolResult.Failure(
                        ErrorCode.INVALID_ARGUMENT, "Activate the skill " + skill + " first; it brings this tool.")))
                .orElseGet(() -> hooks.around(call, arguments, given -> toolbox.prepare(call.name(), given)));
    }

    @Override
    public boolean isInteractive() {
        return toolbox.isInteractive();
    }

    @Override
    public Optional<String> begin(Task task) {
        readInstructions();
        answerFormat = task.schema()
                .map(schema -> "\n\n" + Prompts.text("schema") + "\n" + schema)
                .orElse("");
        try {
            hooks.begin(!conversation.context().parts().isEmpty());
            return task.text().isEmpty() ? Optional.empty() : hooks.checkPrompt(task.text());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of("The hooks were interrupted.");
        }
    }

    @Override
    public void beginTurn(String id) throws IOException {
        toolbox.turns().begin(id);
    }

    @Override
    public void beforeStep() throws IOException, InterruptedException {
        for (String text = steering.poll(); text != null; text = steering.poll()) {
            Optional<String> refusal = hooks.checkPrompt(text);
            if (refusal.isEmpty()) {
                conversation.append(new LogEntry.UserMessage(text, List.of(), ""));
            }
            conversation.emit(refusal.isEmpty() ? new Event.Steered(text) : new Event.Notice(refusal.get()));
        }
    }

    @Override
    public void beforeRequest() throws IOException, InterruptedException {
        toolbox.awaitTools();
        skills.refresh();
        for (String url : toolbox.newJobUrls()) {
            conversation.emit(new Event.Notice(url));
            conversation.append(new LogEntry.Note("[" + url + ", which the browser skill can open.]", ""));
        }
        for (String note : hooks.takeNotes()) {
            conversation.append(new LogEntry.Note(note, ""));
        }
    }

    /** Tells the model what its edits broke, and the instructions for the files that it has just come to. */
    @Override
    public void afterCalls() throws IOException, InterruptedException {
        List<CallResult> results =
                conversation.context().lastStep().map(ContextItem.Step::results).orElse(List.of());
        checker.after(results);
        List<String> paths = results.stream()
                .filter(result -> result.kind() != Tool.Kind.SEARCH)
                .flatMap(result -> result.paths().stream())
                .toList();
        for (Instructions.Found found : instructions.concerning(paths)) {
            if (conversation.context().parts().stream()
                    .noneMatch(part -> part instanceof ContextItem.Note note
                            && note.source().equals(found.source()))) {
                conversation.append(new LogEntry.Note(found.text(), found.source()));
            }
        }
    }

    @Override
    public Optional<String> askHowToContinue(String problem) throws InterruptedException {
        return asker.ask(problem + " How should I go on?", List.of("Try another way", "Stop and sum up"));
    }

    @Override
    public boolean shouldContinue(String answer) throws IOException, InterruptedException {
        if (!steering.isEmpty()) {
            return true;
        }
        Optional<String> objection = hooks.checkStop(answer);
        if (objection.isPresent()) {
            conversation.emit(new Event.Notice(objection.get()));
            conversation.append(new LogEntry.Note(objection.get(), ""));
        }
        return objection.isPresent();
    }

    @Override
    public void end(Event.End end) {
        hooks.stopped(end);
    }
}
