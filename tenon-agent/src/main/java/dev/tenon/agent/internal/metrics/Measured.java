package dev.tenon.agent.internal.metrics;

import dev.tenon.agent.internal.session.LogFile;
import dev.tenon.agent.internal.session.LogLine;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * One conversation, counted.
 *
 * @param context its size at each request
 */
public record Measured(String id, List<Tally> tasks, List<Sample> context) {
    /** The estimated tokens of a request's messages, and those of them that are neither stale nor superseded. */
    public record Sample(int tokens, int useful) {}

    /** Counts a log. What was rewound has been paid for and counts; what a fork inherited counts for its parent. */
    public static Measured of(LogFile log) throws IOException {
        try (Stream<LogLine> lines = log.allLines()) {
            return of(log.id(), lines, log.header().inherited());
        }
    }

    /** Counts the lines after a certain one; those before only fill the context. */
    public static Measured of(String id, Stream<LogLine> lines, int after) {
        Meter meter = new Meter(after);
        lines.forEach(meter::add);
        return new Measured(id, meter.tasks, meter.samples);
    }

    /** Returns the start of the first request. */
    public String title() {
        return tasks.isEmpty() ? "" : tasks.get(0).request();
    }
}
