package dev.tenon.agent.internal.metrics;

import dev.tenon.agent.internal.context.Activity;
import dev.tenon.agent.internal.context.Result;
import dev.tenon.agent.internal.context.Tokens;
import dev.tenon.agent.internal.session.LogEntry;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The counts of one task, from the user's request up to the next. */
public final class Tally {
    /** An edit that the user or the mode held back says nothing about how well edits land. */
    private static final Set<String> NOT_TRIED = Set.of("DENIED", "INTERRUPTED");

    final Map<String, Metrics.Edits> edits = new TreeMap<>();
    final Map<Spending, Long> spent = new EnumMap<>(Spending.class);
    Optional<Duration> toFirstEdit = Optional.empty();
    boolean completed;
    long contextTokens;
    long usefulTokens;

    private final String request;
    private final Instant began;
    private long input;
    private long output;
    private long estimatedOutput;
    private double cost;
    private boolean priceUnknown;

    Tally(String request, Instant began) {
        this.request = request;
        this.began = began;
    }

    /** Returns the start of what the user said. */
    public String request() {
        return request;
    }

    /** Returns when the user said it, if the log has times. */
    public Optional<Instant> began() {
        return Optional.of(began).filter(time -> !time.equals(Instant.EPOCH));
    }

    /** Tells whether no usage was reported, so that its tokens are worked out from its texts. */
    boolean isEstimated() {
        return input + output == 0 && contextTokens > 0;
    }

    long input() {
        return isEstimated() ? contextTokens : input;
    }

    long output() {
        return isEstimated() ? estimatedOutput : output;
    }

    Optional<Double> cost() {
        return priceUnknown || isEstimated() ? Optional.empty() : Optional.of(cost);
    }

    void addUsage(Usage usage, @Nullable Double dollars) {
        input += usage.input();
        output += usage.output();
        cost += Objects.requireNonNullElse(dollars, 0.0);
        priceUnknown |= dollars == null && !usage.equals(Usage.NONE);
    }

    void addReply(LogEntry.Replied reply, Measured.Sample context) {
        addUsage(reply.usage(), reply.cost());
        completed = reply.calls().isEmpty() && !reply.cutOff();
        contextTokens += context.tokens();
        usefulTokens += context.useful();
        estimatedOutput += Tokens.of(reply.text())
                + reply.calls().stream().mapToInt(Tokens::of).sum();
    }

    void addResult(Result result, String error, Instant time) {
        spent.merge(Spending.of(result), (long) result.tokens(), Long::sum);
        if (result.activity() == Activity.EDIT && !NOT_TRIED.contains(error)) {
            edits.merge(formatOf(result.call()), new Metrics.Edits(1, result.failed() ? 0 : 1), Metrics.Edits::plus);
            if (!result.failed() && toFirstEdit.isEmpty()) {
                toFirstEdit = began().map(start -> Duration.between(start, time));
            }
        }
    }

    private static String formatOf(ToolCall call) {
        String text = call.arguments();
        return switch (call.name()) {
            case "edit" -> "replace";
            case "write", "delete" -> call.name();
            default ->
                text.contains("*** Begin Patch")
                        ? "patch"
                        : text.contains("<<< SEARCH")
                                ? "search-replace"
                                : text.contains("\\n@@") || text.contains("\"@@") ? "diff" : "lazy";
        };
    }
}
