package dev.tenon.agent.internal.lead;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.Result;
import dev.tenon.agent.internal.context.Tokens;
import dev.tenon.agent.internal.helper.Crew;
import dev.tenon.agent.internal.helper.EditManyTool;
import dev.tenon.agent.internal.helper.ExploreTool;
import dev.tenon.agent.internal.hook.Hooks;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.Loop;
import dev.tenon.agent.internal.loop.RecallTool;
import dev.tenon.agent.internal.loop.Requests;
import dev.tenon.agent.internal.session.LogEntry;
import dev.tenon.agent.internal.session.SessionLog;
import dev.tenon.agent.internal.skill.ActiveSkills;
import dev.tenon.agent.internal.skill.SkillTool;
import dev.tenon.agent.internal.skill.SkillTools;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Profile;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.internal.box.Caller;
import dev.tenon.tools.internal.box.Setup;
import dev.tenon.tools.internal.box.Toolbox;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The agent of one conversation. Use it from one thread at a time, and interrupt that thread to stop it. */
public final class Lead implements Closeable {
    /** After a resume, this many of the latest reads are checked against their files. */
    private static final int MOST_REMINDED = 50;

    private final Toolbox toolbox;
    private final SessionLog log;
    private final Conversation conversation;
    private final Hooks hooks;
    private final LeadRole role;
    private final Crew crew;
    private final SkillTools skillTools;

    /** Takes up a conversation, new or not, and adds its own tools. The listener is only called on the thread that works. */
    public Lead(Model model, Toolbox toolbox, SessionLog log, Consumer<Event> listener) throws IOException {
        this.toolbox = toolbox;
        this.log = log;
        conversation = new Conversation(log, listener);
        hooks = new Hooks(toolbox, log, warning -> conversation.post(new Event.Notice(warning)));
        ActiveSkills skills = new ActiveSkills(toolbox, conversation);
        role = new LeadRole(model, toolbox, conversation, log.stored(), hooks, skills);
        crew = new Crew(toolbox, conversation, hooks, () -> role.requests.model());
        List.of(new ExploreTool(crew), new EditManyTool(crew), new SkillTool(skills))
                .forEach(toolbox::add);
        skillTools = new SkillTools(toolbox, () -> role.requests.profile().name());
        remindOfReads();
    }

    /** Opens a toolbox for a conversation, and takes that up. If this fails, the log is closed. */
    public static Lead open(Model model, Setup setup, SessionLog log, Consumer<Event> listener) throws IOException {
        Toolbox toolbox = null;
        try {
            toolbox = setup.caller(Caller.AGENT).conversation(log.id()).open();
            return new Lead(model, toolbox, log, listener);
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
        role.requests = new Requests(model, conversation);
    }

    /** Has {@code explore} use a model of its own. */
    public void exploreWith(Model model) {
        crew.exploreWith(model);
    }

    /** Adds a tool, whose name no other may have. */
    public void add(Tool<?> tool) {
        if (tool.name().equals(RecallTool.NAME)) {
            throw new IllegalArgumentException("There is a tool called " + RecallTool.NAME + " already.");
        }
        toolbox.add(tool);
    }

    public Event.End run(Task task) throws IOException {
        return start(task).finish();
    }

    /** Begins a task. One with a limit on cost is refused if the model's price is unknown. */
    public Loop start(Task task) throws IOException {
        Profile profile = role.requests.profile();
        if (task.limits().cost().isPresent() && profile.price().isEmpty()) {
            throw new IllegalArgumentException(
                    "the price of " + profile.name() + " is unknown, so its cost cannot be limited");
        }
        return new Loop(role, conversation, task);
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
        conversation.append(new LogEntry.Noted(text, ""));
    }

    /** Compacts the context as if the window were full, and tells whether that made it smaller. */
    public boolean compact() throws IOException, ModelException, InterruptedException {
        int before = conversation.context().tokens();
        role.readInstructions();
        role.requests.compact(Tokens.ofOverhead(role.request()), role.requests.window());
        return conversation.context().tokens() < before;
    }

    public ContextUse contextUse() {
        role.readInstructions();
        return ContextUse.of(conversation.context(), role.request(), role.requests.window());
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
        String files = log.rewind(turn, withFiles ? Optional.of(toolbox) : Optional.empty());
        conversation.reload();
        return files;
    }

    /** Closes its toolbox and its log. A conversation in which nothing was said is not kept. */
    @Override
    public void close() throws IOException {
        try (log;
                toolbox;
                skillTools) {
            hooks.close();
            conversation.deliver();
            log.discardIfEmpty();
        }
    }

    /** The model may edit what it read before a resume, as far as that is unchanged. */
    private void remindOfReads() {
        List<Result> reads =
                conversation.context().results().filter(Result::showsFile).toList();
        reads.subList(Math.max(0, reads.size() - MOST_REMINDED), reads.size())
                .forEach(read -> toolbox.remind(read.arguments(), read.text()));
    }
}
