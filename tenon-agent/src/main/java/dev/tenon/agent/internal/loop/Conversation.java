package dev.tenon.agent.internal.loop;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.Context;
import dev.tenon.agent.internal.storage.ConversationLog;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.model.Profile;
import dev.tenon.model.ToolCall;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A log, what follows from it, and who watches. All that is known here came from the log, so a resume knows it too. */
public final class Conversation {
    private final ConversationLog log;
    private final Consumer<Event> listener;
    private final Set<String> started = new HashSet<>();
    private final Set<String> skills = new HashSet<>();
    private final Queue<Event> posted = new ConcurrentLinkedQueue<>();
    private Context context = new Context();
    private Optional<LogEntry.ModelChange> model = Optional.empty();
    private String turn = "";
    private boolean waiting;
    private boolean compacted;
    private double cost;

    public Conversation(ConversationLog log, Consumer<Event> listener) throws IOException {
        this.log = log;
        this.listener = listener;
        reload();
    }

    /** Reads the log anew, as after a rewind. */
    public void reload() throws IOException {
        context = new Context();
        model = Optional.empty();
        turn = "";
        skills.clear();
        // What was rewound has still been paid for.
        double paid = cost;
        cost = 0;
        try (Stream<LogLine> lines = log.lines()) {
            lines.forEach(this::take);
        }
        cost = Math.max(cost, paid);
    }

    public ConversationLog log() {
        return log;
    }

    public Context context() {
        return context;
    }

    public void append(LogEntry entry) throws IOException {
        take(log.append(entry));
    }

    public void emit(Event event) {
        listener.accept(event);
    }

    /** Takes an event from any thread, for {@link #deliver}. */
    public void post(Event event) {
        posted.add(event);
    }

    /** Tells the events that were posted, and records what subagents have spent. */
    public void deliver() throws IOException {
        for (Event event = posted.poll(); event != null; event = posted.poll()) {
            if (event instanceof Event.Used used) {
                append(new LogEntry.ExtraUsage(used.usage(), used.cost().orElse(null)));
            }
            emit(event);
        }
    }

    public Set<String> activeSkills() {
        return Collections.unmodifiableSet(skills);
    }

    /** Records the model that answers from now on, if it is another. */
    public void use(Profile profile) throws IOException {
        LogEntry.ModelChange entry = new LogEntry.ModelChange(profile.name(), profile.baseUrl());
        // A record's own equals takes 15 ms at its first use.
        if (model.filter(last ->
                        last.model().equals(entry.model()) && last.baseUrl().equals(entry.baseUrl()))
                .isEmpty()) {
            append(entry);
        }
    }

    /** Returns what the undo journal calls the last turn; nothing before the first. */
    public String turn() {
        return turn;
    }

    /** Returns the US dollars that are known to have been spent. */
    public double cost() {
        return cost;
    }

    /** Tells whether anything has been left out of the context. */
    public boolean isCompacted() {
        return compacted;
    }

    /** Tells whether the last thing that happened was a question to the user, so that no call was running. */
    public boolean isWaiting() {
        return waiting;
    }

    boolean hasStarted(ToolCall call) {
        return started.contains(call.id());
    }

    private void take(LogLine line) {
        LogEntry entry = line.entry();
        context.add(line.number(), entry);
        compacted |= entry instanceof LogEntry.Compaction || entry instanceof LogEntry.Summary;
        if (entry instanceof LogEntry.ModelChange switched) {
            model = Optional.of(switched);
            return;
        }
        waiting = entry instanceof LogEntry.Waiting || (waiting && entry instanceof LogEntry.ExtraUsage);
        if (entry instanceof LogEntry.UserMessage asked && !asked.turn().isEmpty()) {
            turn = asked.turn();
        } else if (entry instanceof LogEntry.CallStarted call) {
            started.add(call.id());
        } else if (entry instanceof LogEntry.SkillChange skill) {
            skills.remove(skill.name());
            skills.addAll(skill.active() ? Set.of(skill.name()) : Set.of());
        } else if (entry instanceof LogEntry.ExtraUsage spent) {
            cost += Objects.requireNonNullElse(spent.cost(), 0.0);
        } else if (entry instanceof LogEntry.AssistantMessage replied) {
            cost += Objects.requireNonNullElse(replied.cost(), 0.0);
            started.clear();
        }
    }
}
