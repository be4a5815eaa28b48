package dev.tenon.agent;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.Result;
import dev.tenon.agent.internal.context.Tokens;
import dev.tenon.agent.internal.loop.AskTool;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.RecallTool;
import dev.tenon.agent.internal.loop.Requests;
import dev.tenon.agent.internal.prompt.Instructions;
import dev.tenon.agent.internal.prompt.SystemPrompt;
import dev.tenon.agent.session.LogEntry;
import dev.tenon.agent.session.SessionLog;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.tools.Setup;
import dev.tenon.tools.Toolbox;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.internal.schema.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * Works on the tasks of one conversation: asks the model, runs the tools that it calls, and asks again until it answers
 * without a call. Use it from one thread at a time, and interrupt that thread to stop it.
 */
public final class Agent implements Closeable {
    /** After a resume, this many of the latest reads are checked against their files. */
    private static final int MOST_REMINDED = 50;

    final Toolbox toolbox;
    final Conversation conversation;
    final Instructions instructions;
    final AskTool asker;
    final Queue<String> steering = new ConcurrentLinkedQueue<>();
    Requests requests;

    /**
     * Takes up a conversation, new or not, and adds the tool {@code ask} to the toolbox. The listener is only called on
     * the thread that works.
     */
    public Agent(Model model, Toolbox toolbox, SessionLog log, Consumer<Event> listener) throws IOException {
        this.toolbox = toolbox;
        conversation = new Conversation(log, listener);
        instructions = new Instructions(toolbox, warning -> listener.accept(new Event.Notice(warning)));
        asker = new AskTool(listener, toolbox.isAttended());
        requests = new Requests(model, conversation);
        toolbox.add(asker);
        remindOfReads();
    }

    /** Opens a toolbox for a conversation, and takes that up. If this fails, the log is closed. */
    public static Agent open(Model model, Setup setup, SessionLog log, Consumer<Event> listener) throws IOException {
        Toolbox toolbox = null;
        try {
            toolbox = setup.caller(Toolbox.Caller.AGENT).conversation(log.id()).open();
            return new Agent(model, toolbox, log, listener);
        } catch (IOException | RuntimeException e) {
            Optional.ofNullable(toolbox).ifPresent(Toolbox::close);
            log.close();
            throw e;
        }
    }

    public Toolbox toolbox() {
        return toolbox;
    }

    /** Has another model answer from the next step on. */
    public void use(Model model) {
        requests = new Requests(model, conversation);
    }

    /**
     * Works on a task to its end.
     *
     * @throws IOException if the log cannot be written; nothing is done that the log does not have
     */
    public Event.End run(Task task) throws IOException {
        Run run = start(task);
        Optional<Event.End> end;
        do {
            end = run.step();
        } while (end.isEmpty());
        return end.get();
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
                Optional.of(new AnswerSchema(Schema.of(answer).toString()))));
        return end.reason() == EndReason.DONE
                ? Optional.of(new ObjectMapper()
                        .disable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        .readValue(end.answer(), answer))
                : Optional.empty();
    }

    /**
     * Begins a task, to be taken one step at a time.
     *
     * @throws IllegalArgumentException if it has a limit on cost and the model's price is unknown
     */
    public Run start(Task task) throws IOException {
        if (task.limits().cost().isPresent() && requests.profile().price().isEmpty()) {
            throw new IllegalArgumentException(
                    "the price of " + requests.profile().name() + " is unknown, so its cost cannot be limited");
        }
        return new Run(this, task);
    }

    /** Gives the model more words of the user's before its next step. Any thread may call this. */
    public void steer(String text) {
        steering.add(text);
    }

    /** Takes back the words that no step has come for. */
    public List<String> takeSteering() {
        List<String> left = new ArrayList<>();
        for (String text = steering.poll(); text != null; text = steering.poll()) {
            left.add(text);
        }
        return left;
    }

    /** Tells the model something between tasks, such as what the user has done meanwhile. */
    public void note(String text) throws IOException {
        conversation.append(new LogEntry.Noted(text, ""));
    }

    /** Compacts the context as if the window were full, and tells whether that made it smaller. */
    public boolean compact() throws IOException, ModelException, InterruptedException {
        int before = conversation.context().tokens();
        requests.compact(Tokens.ofOverhead(request(system())), requests.window());
        return conversation.context().tokens() < before;
    }

    public ContextUse contextUse() throws IOException {
        return ContextUse.of(conversation.context(), request(system()), requests.window());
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

    /** Does what {@link SessionLog#rewind} does. */
    public String rewind(int turn, boolean withFiles) throws IOException, InterruptedException {
        String files = conversation.log().rewind(turn, withFiles ? Optional.of(toolbox) : Optional.empty());
        conversation.reload();
        return files;
    }

    /** Closes its toolbox and its log. A conversation in which nothing was said is not kept. */
    @Override
    public void close() throws IOException {
        try (SessionLog log = conversation.log()) {
            toolbox.close();
            log.discardIfEmpty();
        }
    }

    void add(Tool<?> tool) {
        if (tool.name().equals(RecallTool.NAME)) {
            throw new IllegalArgumentException("There is a tool called " + RecallTool.NAME + " already.");
        }
        toolbox.add(tool);
    }

    String system() throws IOException {
        return SystemPrompt.of(toolbox, instructions, LocalDate.now(ZoneId.systemDefault()));
    }

    /** Returns the request for the next reply. The tool {@code recall} costs its tokens only once it has a use. */
    Model.Request request(String system) {
        if (conversation.isCompacted() && !toolbox.has(RecallTool.NAME)) {
            toolbox.add(new RecallTool(conversation.log().stored(), toolbox::pageSize));
        }
        // With line numbers, such a page fills a quarter of a small window.
        toolbox.limitPages(requests.window() * 3 / 4);
        return new Model.Request(
                system,
                conversation.context().messages(),
                toolbox.specs().stream()
                        .map(spec -> new Model.ToolSpec(spec.name(), spec.description(), spec.schema()))
                        .toList());
    }

    /** The model may edit what it read before a resume, as far as that is unchanged. */
    private void remindOfReads() {
        List<Result> reads =
                conversation.context().results().filter(Result::showsFile).toList();
        reads.subList(Math.max(0, reads.size() - MOST_REMINDED), reads.size())
                .forEach(read -> toolbox.remind(read.arguments(), read.text()));
    }
}
