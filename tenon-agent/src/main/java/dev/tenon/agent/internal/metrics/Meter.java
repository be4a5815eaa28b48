package dev.tenon.agent.internal.metrics;

import dev.tenon.agent.internal.context.Context;
import dev.tenon.agent.internal.context.Result;
import dev.tenon.agent.internal.context.Wear;
import dev.tenon.agent.internal.session.LogEntry;
import dev.tenon.agent.internal.session.LogLine;
import dev.tenon.tools.internal.Cut;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Follows a conversation's lines, and adds each to the tally of its task. */
final class Meter {
    private static final int LONGEST_TITLE = 100;

    final List<Tally> tasks = new ArrayList<>();
    final List<Measured.Sample> samples = new ArrayList<>();

    private final Context context = new Context();
    private final int after;
    private Wear wear = new Wear();
    private Tally task = new Tally("", Instant.EPOCH);

    Meter(int after) {
        this.after = after;
    }

    void add(LogLine line) {
        LogEntry entry = line.entry();
        Measured.Sample before = new Measured.Sample(context.tokens(), Math.max(0, context.tokens() - wear.tokens()));
        Optional<Result> result = context.add(line.number(), entry);
        result.ifPresent(wear::add);
        if (entry instanceof LogEntry.Replied) {
            wear.addReply();
        } else if (entry instanceof LogEntry.Compacted
                || entry instanceof LogEntry.Summarised
                || entry instanceof LogEntry.Rewound) {
            wear = Wear.of(context.parts());
        }
        if (line.number() > after) {
            count(line, before, result);
        }
    }

    private void count(LogLine line, Measured.Sample before, Optional<Result> result) {
        LogEntry entry = line.entry();
        boolean starts = entry instanceof LogEntry.Asked asked && !asked.turn().isEmpty();
        if (starts || (tasks.isEmpty() && (entry instanceof LogEntry.Replied || entry instanceof LogEntry.Spent))) {
            task = new Tally(
                    entry instanceof LogEntry.Asked asked ? Cut.line(asked.text(), LONGEST_TITLE) : "", line.time());
            tasks.add(task);
        }
        if (entry instanceof LogEntry.Replied replied) {
            task.addReply(replied, before);
            samples.add(before);
        } else if (entry instanceof LogEntry.Spent spent) {
            task.addUsage(spent.usage(), spent.cost());
        } else if (entry instanceof LogEntry.Returned returned) {
            result.ifPresent(known -> task.addResult(known, returned.error(), line.time()));
        } else if (entry instanceof LogEntry.Ended ended) {
            task.completed = ended.reason().equals("done");
        }
    }
}
