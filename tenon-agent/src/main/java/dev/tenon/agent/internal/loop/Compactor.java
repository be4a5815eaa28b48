package dev.tenon.agent.internal.loop;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.CompactionPolicy;
import dev.tenon.agent.internal.context.ContextItem;
import dev.tenon.agent.internal.context.ContextPruning;
import dev.tenon.agent.internal.context.Summariser;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.ModelException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Makes a conversation's context smaller when that is due, with a summary if nothing else is enough. */
final class Compactor {
    /** A compaction of a full window that leaves more than this share is not worth a line in the log. */
    private static final double NO_GAIN = 0.95;

    private final Conversation conversation;
    private final Summariser.Writer writer;

    /** The size at which compaction for age is next considered. */
    private int nextLook;

    Compactor(Conversation conversation, Summariser.Writer writer) {
        this.conversation = conversation;
        this.writer = writer;
    }

    void makeRoom(CompactionPolicy policy, int maxTokens) throws IOException, ModelException, InterruptedException {
        if (!policy.isFull()) {
            if (policy.size() >= nextLook) {
                nextLook = policy.size() + policy.size() / 20;
                Optional<LogEntry.Compaction> due = policy.forAge();
                if (due.isPresent()) {
                    record(due.get(), false);
                }
            }
            return;
        }
        ContextPruning compaction = policy.forRoom();
        List<ContextItem> parts = conversation.context().parts();
        List<ContextItem> older = policy.toSummarise(compaction);
        if (!older.isEmpty()) {
            conversation.append(summary(older, compaction.of(parts), maxTokens));
        }
        LogEntry.Compaction entry =
                policy.fitting(compaction, conversation.context().parts());
        if (!older.isEmpty() || entry.after() < NO_GAIN * entry.before()) {
            record(entry, !older.isEmpty());
        }
    }

    private LogEntry.Summary summary(List<ContextItem> older, List<ContextItem> all, int maxTokens)
            throws IOException, ModelException, InterruptedException {
        try {
            return Summariser.of(older, all, maxTokens, writer);
        } catch (ModelException e) {
            throw e.withMessage("The context is full, and summarising it failed: " + e.getMessage()
                    + " The conversation is as it was.");
        }
    }

    private void record(LogEntry.Compaction entry, boolean summarised) throws IOException {
        conversation.append(entry);
        conversation.emit(new Event.Compacted(entry.before(), entry.after(), summarised));
        nextLook = 0;
    }
}
