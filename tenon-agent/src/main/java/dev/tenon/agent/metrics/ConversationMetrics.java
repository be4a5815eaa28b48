package dev.tenon.agent.metrics;

import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The counts of one conversation, computed from its log. */
public final class ConversationMetrics {
    final List<TaskCounts> counts;

    private final String id;
    private final List<Sample> context;

    /** The estimated tokens of a request's messages, and those of them that are neither stale nor superseded. */
    public record Sample(int tokens, int useful) {}

    /** The start of one request of the user's, and the metrics of all that was done for it. */
    public record OfTask(String request, Metrics metrics) {}

    private ConversationMetrics(String id, List<TaskCounts> counts, List<Sample> context) {
        this.id = id;
        this.counts = counts;
        this.context = context;
    }

    /** Counts a log. What was rewound has been paid for and counts; what a fork inherited counts for its parent. */
    public static ConversationMetrics of(StoredConversation log) throws IOException {
        try (Stream<LogLine> lines = log.allLines()) {
            return of(log.id(), lines, log.header().inherited());
        }
    }

    /** Counts the lines after a certain one; those before only fill the context. */
    public static ConversationMetrics of(String id, Stream<LogLine> lines, int after) {
        MetricsCollector collector = new MetricsCollector(after);
        lines.forEach(collector::add);
        return new ConversationMetrics(id, collector.tasks, collector.samples);
    }

    public String id() {
        return id;
    }

    /** Returns the start of the first request. */
    public String title() {
        return counts.isEmpty() ? "" : counts.get(0).request();
    }

    public boolean isEmpty() {
        return counts.isEmpty();
    }

    public Metrics total() {
        return Metrics.ofTasks(counts);
    }

    public List<OfTask> tasks() {
        return counts.stream()
                .map(task -> new OfTask(task.request(), Metrics.ofTasks(List.of(task))))
                .toList();
    }

    /** Returns the size of the context at each request. */
    public List<Sample> context() {
        return context;
    }
}
