package dev.tenon.agent.internal.loop;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.Compaction;
import dev.tenon.agent.internal.context.Part;
import dev.tenon.agent.internal.context.Pressure;
import dev.tenon.agent.internal.context.Summary;
import dev.tenon.agent.internal.session.LogEntry;
import dev.tenon.model.ModelException;
import dev.tenon.model.internal.Failures;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Makes a conversation's context smaller when that is due, with a summary if nothing else is enough. */
final class Compactor {
    /** A compaction of a full window that leaves more than this share is not worth a line in the log. */
    private static final double NO_GAIN = 0.95;

    private final Conversation conversation;
    private final Summary.Writer writer;

    /** The size at which compaction for age is next considered. */
    private int nextLook;

    Compactor(Conversation conversation, Summary.Writer writer) {
        this.conversation = conversation;
        this.writer = writer;
    }

    void makeRoom(Pressure pressure, int mostTokens) throws IOException, ModelException, InterruptedException {
        if (!pressure.isFull()) {
            if (pressure.size() >= nextLook) {
                nextLook = pressure.size() + pressure.size() / 20;
                Optional<LogEntry.Compacted> due = pressure.forAge();
                if (due.isPresent()) {
                    record(due.get(), false);
                }
            }
            return;
        }
        Compaction compaction = pressure.forRoom();
        List<Part> parts = conversation.context().parts();
        List<Part> older = pressure.toSummarise(compaction);
        if (!older.isEmpty()) {
            conversation.append(summary(older, compaction.of(parts), mostTokens));
        }
        LogEntry.Compacted entry =
                pressure.fitting(compaction, conversation.context().parts());
        if (!older.isEmpty() || entry.after() < NO_GAIN * entry.before()) {
            record(entry, !older.isEmpty());
        }
    }

    private LogEntry.Summarised summary(List<Part> older, List<Part> all, int mostTokens)
            throws IOException, ModelException, InterruptedException {
        try {
            return Summary.of(older, all, mostTokens, writer);
        } catch (ModelException e) {
            throw Failures.reworded(
                    e,
                    "The context is full, and summarising it failed: " + e.getMessage()
                            + " The conversation is as it was.");
        }
    }

    private void record(LogEntry.Compacted entry, boolean summarised) throws IOException {
        conversation.append(entry);
        conversation.tell(new Event.Compacted(entry.before(), entry.after(), summarised));
        nextLook = 0;
    }
}
