package dev.tenon.agent;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.CallResult;
import dev.tenon.agent.internal.loop.AgentLoop;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.RecallTool;
import dev.tenon.agent.internal.main.AgentTools;
import dev.tenon.agent.internal.main.ContextBreakdown;
import dev.tenon.agent.internal.main.MainRole;
import dev.tenon.agent.internal.prompt.SystemPrompt;
import dev.tenon.agent.internal.storage.FileConversationLog;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.agent.metrics.ContextUse;
import dev.tenon.agent.task.Task;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Profile;
import dev.tenon.model.format.TokenEstimate;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.toolbox.ToolDefinition;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Works on the tasks of one conversation: asks the model, runs the tools that it calls, and asks again until it answers
 * without a call. Use it from one thread at a time, and interrupt that thread to stop it.
 */
public final class Agent implements Closeable {
    /** After a resume, this many of the latest reads are checked against their files. */
    private static final int MAX_RESTORED_READS = 50;

    private static final int MAX_TITLE_LENGTH = 200;

    private final Toolbox toolbox;
    private final FileConversationLog log;
    private final Conversation conversation;
    private final AgentTools tools;
    private final MainRole role;

    /** Takes up a conversation, new or not. The listener is only called on the thread that works. */
    Agent(Model model, Toolbox toolbox, FileConversationLog log, Consumer<Event> listener, SystemPrompt prompt)
            throws IOException {
        this.toolbox = toolbox;
        this.log = log;
        conversation = new Conversation(log, listener);
        tools = new AgentTools(toolbox, conversation, this::model);
        role = new MainRole(model, toolbox, conversation, tools, prompt);
        restoreReads();
    }

    /**
     * Works on a task to its end.
     *
     * @throws IOException if the log cannot be written; nothing is done that the log does not have
     * @throws IllegalArgumentException if it has a limit on cost and the model's price is unknown
     */
    public Event.End run(Task task) throws IOException {
        return loopFor(task).runToCompletion();
    }

    /**
     * Works on a task whose final answer is a record of strings, numbers, booleans, lists and other such records.
     *
     * @return the answer; nothing if the task ended without one, for a reason that its last events give
     */
    public <R extends Record> Optional<R> run(Task task, Class<R> answer) throws IOException {
        Event.End end = run(new Task(
                task.text(),
                task.images(),
                task.limits(),
                Optional.of(ToolDefinition.schemaOf(answer).toString())));
        return end.reason() == EndReason.DONE
                ? Optional.of(new ObjectMapper()
                        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        .readValue(end.answer(), answer))
                : Optional.empty();
    }

    /** Begins a task, to be taken one step at a time. */
    public Run start(Task task) throws IOException {
        return new Run(loopFor(task));
    }

    /** Gives the model more words of the user's before its next step. Any thread may call this. */
    public void steer(String text) {
        role.steering.add(text);
    }

    /** Takes back the words that no step has come for. */
    public List<String> takeSteering() {
        return Stream.generate(role.steering::poll).takeWhile(Objects::nonNull).toList();
    }

    /** Tells the model something between tasks, such as what the user has done meanwhile. */
    public void note(String text) throws IOException {
        conversation.append(new LogEntry.Note(text, ""));
    }

    /** Returns the id of the conversation, by which it can be resumed. */
    public String id() {
        return log.id();
    }

    public Model model() {
        return role.requests().model();
    }

    /** Has another model answer from the next step on. */
    public void setModel(Model model) {
        role.use(model);
    }

    public Mode mode() {
        return toolbox.permissions().mode();
    }

    /** Changes what the agent may do, from its next call on. Any thread may call this. */
    public void setMode(Mode mode) {
        toolbox.setMode(mode);
    }

    /** Returns one line about a call, for a person. Any thread may call this. */
    public String title(Event.Called call) {
        return Truncation.firstLine(
                toolbox.find(call.name())
                        .map(tool -> tool.title(call.arguments()))
                        .orElse(call.name()),
                MAX_TITLE_LENGTH);
    }

    /** Returns what the tool of a call is for. Any thread may call this. */
    public Tool.Kind kind(Event.Called call) {
        return role.kindOf(call.name());
    }

    /** Compacts the context as if the window were full, and tells whether that made it smaller. */
    public boolean compact() throws IOException, ModelException, InterruptedException {
        int before = conversation.context().tokens();
        role.readInstructions();
        role.requests()
                .compact(
                        TokenEstimate.ofOverhead(role.request()),
                        role.requests().window());
        return conversation.context().tokens() < before;
    }

    /** Returns what fills the context window. */
    public ContextUse contextUse() {
        role.readInstructions();
        return ContextBreakdown.of(
                conversation.context(), role.request(), role.requests().window());
    }

    /** Returns the US dollars that the conversation is known to have cost. */
    public double cost() {
        return conversation.cost();
    }

    /** Returns the words of the model's last reply that had any. */
    public String lastAnswer() {
        return conversation.context().messages().stream()
                .filter(message ->
                        message instanceof Message.Assistant && !message.text().isBlank())
                .map(Message::text)
                .reduce("", (earlier, later) -> later);
    }

    /** Tells whether the conversation stopped at a question to the user, which going on asks again. */
    public boolean isWaiting() {
        return conversation.isWaiting();
    }

    /**
     * Takes back a turn, counted from 1, and all after it. With {@code withFiles} their changes are undone, and nothing is
     * taken back if one of those files has changed since.
     *
     * @return one line on what became of the files
     */
    public String rewind(int turn, boolean withFiles) throws IOException, InterruptedException {
        String files = log.rewind(turn, withFiles ? Optional.of(toolbox) : Optional.empty());
        conversation.reload();
        return files;
    }

    /** Returns its tools, for a front end that calls them for the user. */
    public Toolbox toolbox() {
        return toolbox;
    }

    /** Returns the conversation as it is stored. */
    public StoredConversation conversation() {
        return log.stored();
    }

    /** Ends its jobs and closes its log. A conversation in which nothing was said is not kept. */
    @Override
    public void close() throws IOException {
        try (log;
                toolbox;
                tools) {
            tools.hooks.close();
            conversation.deliver();
            log.discardIfEmpty();
        }
    }

    /** Adds a tool, whose name no other may have. */
    void add(Tool<?> tool) {
        if (tool.name().equals(RecallTool.NAME)) {
            throw new IllegalArgumentException("There is a tool called " + RecallTool.NAME + " already.");
        }
        toolbox.add(tool);
    }

    /** Has {@code explore} use a model of its own. */
    void exploreWith(Model model) {
        tools.subagents.exploreWith(model);
    }

    void openModelsWith(Function<String, Optional<Model>> opener) {
        tools.subagents.openModelsWith(opener);
    }

    /** A task with a limit on cost is refused if the model's price is unknown. */
    private AgentLoop loopFor(Task task) throws IOException {
        Profile profile = model().profile();
        if (task.limits().cost().isPresent() && profile.price().isEmpty()) {
            throw new IllegalArgumentException(
                    "the price of " + profile.name() + " is unknown, so its cost cannot be limited");
        }
        return new AgentLoop(role, conversation, task);
    }

    /** The model may edit what it read before a resume, as far as that is unchanged. */
    private void restoreReads() {
        List<CallResult> reads =
                conversation.context().results().filter(CallResult::showsFile).toList();
        reads.subList(Math.max(0, reads.size() - MAX_RESTORED_READS), reads.size())
                .forEach(read -> toolbox.restoreRead(read.arguments(), read.text()));
    }
}
