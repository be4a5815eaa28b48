package dev.tenon.agent.metrics;

import dev.tenon.agent.internal.context.CallResult;
import dev.tenon.agent.internal.context.Context;
import dev.tenon.agent.internal.context.StaleTokens;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.base.text.Truncation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Follows a conversation's lines, and adds each to the tally of its task. */
final class MetricsCollector {
    private static final int MAX_TITLE_LENGTH = 100;

    final List<TaskCounts> tasks = new ArrayList<>();
    final List<ConversationMetrics.Sample> samples = new ArrayList<>();

    private final Context context = new Context();
    private final int after;
    private StaleTokens stale = new StaleTokens();
    private TaskCounts task = new TaskCounts("", Instant.EPOCH);

    private String model = "";

    MetricsCollector(int after) {
        this.after = after;
    }

    void add(LogLine line) {
        LogEntry entry = line.entry();
        ConversationMetrics.Sample before =
                new ConversationMetrics.Sample(context.tokens(), Math.max(0, context.tokens() - stale.tokens()));
        Optional<CallResult> result = context.add(line.number(), entry);
        result.ifPresent(stale::add);
        if (entry instanceof LogEntry.AssistantMessage) {
            stale.addReply();
        } else if (entry instanceof LogEntry.Compaction
                || entry instanceof LogEntry.Summary
                || entry instanceof LogEntry.Rewind) {
            stale = StaleTokens.of(context.parts());
        }
        model = entry instanceof LogEntry.ModelChange changed ? changed.model() : model;
        if (line.number() > after) {
            count(line, before, result);
        }
    }

    private void count(LogLine line, ConversationMetrics.Sample before, Optional<CallResult> result) {
        LogEntry entry = line.entry();
        boolean starts =
                entry instanceof LogEntry.UserMessage asked && !asked.turn().isEmpty();
        if (starts
                || (tasks.isEmpty()
                        && (entry instanceof LogEntry.AssistantMessage || entry instanceof LogEntry.ExtraUsage))) {
            task = new TaskCounts(
                    entry instanceof LogEntry.UserMessage asked
                            ? Truncation.firstLine(asked.text(), MAX_TITLE_LENGTH)
                            : "",
                    line.time());
            tasks.add(task);
        }
        if (entry instanceof LogEntry.AssistantMessage replied) {
            task.addReply(replied, before, model);
            samples.add(before);
        } else if (entry instanceof LogEntry.ExtraUsage spent) {
            task.addUsage(spent.usage(), spent.cost(), model);
        } else if (entry instanceof LogEntry.CallEnded returned) {
            result.ifPresent(known -> task.addResult(known, returned.error(), line.time()));
        } else if (entry instanceof LogEntry.TaskEnded ended) {
            task.completed = ended.reason().equals("done");
        }
    }
}
