package dev.tenon.agent.internal.lead;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.Activity;
import dev.tenon.agent.internal.context.Part;
import dev.tenon.agent.internal.hook.Hooks;
import dev.tenon.agent.internal.loop.AskTool;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.RecallTool;
import dev.tenon.agent.internal.loop.Requests;
import dev.tenon.agent.internal.loop.Role;
import dev.tenon.agent.internal.prompt.Instructions;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.internal.prompt.SystemPrompt;
import dev.tenon.agent.internal.session.LogEntry;
import dev.tenon.agent.internal.session.LogFile;
import dev.tenon.agent.internal.skill.ActiveSkills;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.box.Call;
import dev.tenon.tools.internal.box.Toolbox;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentLinkedQueue;

/** How the agent that the user talks to plays its part in the loop. */
final class LeadRole implements Role {
    final Queue<String> steering = new ConcurrentLinkedQueue<>();
    volatile Requests requests;
    private final Toolbox toolbox;
    private final Conversation conversation;
    private final LogFile log;
    private final Instructions instructions;
    private final AskTool asker;
    private final Hooks hooks;
    private final ActiveSkills skills;
    private String system = "";
    private String answerFormat = "";

    LeadRole(Model model, Toolbox toolbox, Conversation conversation, LogFile log, Hooks hooks, ActiveSkills skills) {
        this.toolbox = toolbox;
        this.conversation = conversation;
        this.log = log;
        this.hooks = hooks;
        this.skills = skills;
        requests = new Requests(model, conversation);
        instructions = new Instructions(toolbox, warning -> conversation.tell(new Event.Notice(warning)));
        asker = new AskTool(conversation::tell, toolbox.isAttended());
        toolbox.add(asker);
    }

    @Override
    public Requests requests() {
        return requests;
    }

    /** Reads the instructions anew. Within a task they stay as they are, so that providers can cache them. */
    void readInstructions() {
        system = SystemPrompt.of(toolbox, instructions, today());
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
        if (conversation.isCompacted() && !toolbox.has(RecallTool.NAME)) {
            toolbox.add(new RecallTool(log, toolbox::pageSize));
        }
        // With line numbers, such a page fills a quarter of a small window.
        toolbox.limitPages(requests.window() * 3 / 4);
        return new Model.Request(
                system + "\n\n" + skills.prompt() + answerFormat,
                conversation.context().messages(),
                Role.specsOf(toolbox.specs(name -> skills.missingFor(name).isEmpty()).stream()));
    }

    @Override
    public Call prepare(ToolCall call, JsonNode arguments) {
        return skills.missingFor(call.name())
                .map(skill -> Call.refused(new ToolResult.Failure(
                        ErrorCode.INVALID_ARGUMENT, "Activate the skill " + skill + " first; it brings this tool.")))
                .orElseGet(() -> hooks.around(call, arguments, toolbox.prepare(call.name(), arguments)));
    }

    @Override
    public boolean isAttended() {
        return toolbox.isAttended();
    }

    @Override
    public Optional<String> begin(Task task) {
        readInstructions();
        answerFormat = task.schema()
                .map(schema -> "\n\n" + Prompts.text("schema") + "\n" + schema)
                .orElse("");
        try {
            hooks.begin(!conversation.context().parts().isEmpty());
            return task.text().isEmpty() ? Optional.empty() : hooks.vetPrompt(task.text());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of("The hooks were interrupted.");
        }
    }

    @Override
    public void beginTurn(String id) {
        toolbox.turns().begin(id);
    }

    @Override
    public void beforeStep() throws IOException, InterruptedException {
        for (String text = steering.poll(); text != null; text = steering.poll()) {
            Optional<String> refusal = hooks.vetPrompt(text);
            if (refusal.isEmpty()) {
                conversation.append(new LogEntry.Asked(text, List.of(), ""));
            }
            conversation.tell(refusal.isEmpty() ? new Event.Steered(text) : new Event.Notice(refusal.get()));
        }
    }

    @Override
    public void beforeRequest() throws IOException, InterruptedException {
        toolbox.awaitTools();
        skills.refresh();
        for (String url : toolbox.jobs().newUrls()) {
            conversation.tell(new Event.Notice(url));
            conversation.append(new LogEntry.Noted("[" + url + ", which the browser skill can open.]", ""));
        }
        for (String note : hooks.takeNotes()) {
            conversation.append(new LogEntry.Noted(note, ""));
        }
    }

    /** Tells the model the instructions for the files that it has just come to. */
    @Override
    public void afterCalls() throws IOException {
        List<String> paths = conversation.context().lastStep().stream()
                .flatMap(step -> step.results().stream())
                .filter(result -> result.activity() != Activity.SEARCH)
                .flatMap(result -> result.paths().stream())
                .toList();
        for (Instructions.Found found : instructions.concerning(paths)) {
            if (conversation.context().parts().stream()
                    .noneMatch(part ->
                            part instanceof Part.Note note && note.source().equals(found.source()))) {
                conversation.append(new LogEntry.Noted(found.text(), found.source()));
            }
        }
    }

    @Override
    public Optional<String> advice(String problem) throws InterruptedException {
        return asker.ask(problem + " How should I go on?", List.of("Try another way", "Stop and sum up"));
    }

    @Override
    public boolean goesOn(String answer) throws IOException, InterruptedException {
        if (!steering.isEmpty()) {
            return true;
        }
        Optional<String> objection = hooks.vetStop(answer);
        if (objection.isPresent()) {
            conversation.tell(new Event.Notice(objection.get()));
            conversation.append(new LogEntry.Noted(objection.get(), ""));
        }
        return objection.isPresent();
    }

    @Override
    public void end(Event.End end) {
        hooks.stopped(end);
    }
}
