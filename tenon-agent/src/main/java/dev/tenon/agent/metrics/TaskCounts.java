package dev.tenon.agent.metrics;

import dev.tenon.agent.internal.context.CallResult;
import dev.tenon.agent.internal.context.IndirectCalls;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.model.format.TokenEstimate;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The counts of one task, from the user's request up to the next. */
final class TaskCounts {
    /** An edit that the user or the mode held back says nothing about how well edits land. */
    private static final Set<String> NOT_TRIED = Set.of("DENIED", "INTERRUPTED");

    final Map<String, Metrics.Edits> edits = new TreeMap<>();
    final Map<Metrics.Category, Long> spent = new EnumMap<>(Metrics.Category.class);
    Optional<Duration> toFirstEdit = Optional.empty();
    boolean completed;
    long contextTokens;
    long usefulTokens;
    double knownCost;
    final Set<String> unpricedModels = new HashSet<>();

    private final String request;
    private final Instant began;
    private long input;
    private long output;
    private long estimatedOutput;

    TaskCounts(String request, Instant began) {
        this.request = request;
        this.began = began;
    }

    /** Returns the start of what the user said. */
    String request() {
        return request;
    }

    /** Returns when the user said it, if the log has times. */
    Optional<Instant> began() {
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
        return !unpricedModels.isEmpty() || isEstimated() ? Optional.empty() : Optional.of(knownCost);
    }

    void addUsage(Usage usage, @Nullable Double dollars, String model) {
        input += usage.input();
        output += usage.output();
        knownCost += Objects.requireNonNullElse(dollars, 0.0);
        if (dollars == null && !usage.equals(Usage.NONE)) {
            unpricedModels.add(model.isEmpty() ? "an unnamed model" : model);
        }
    }

    void addReply(LogEntry.AssistantMessage reply, ConversationMetrics.Sample context, String model) {
        addUsage(reply.usage(), reply.cost(), model);
        completed = reply.calls().isEmpty() && !reply.cutOff();
        contextTokens += context.tokens();
        usefulTokens += context.useful();
        estimatedOutput += TokenEstimate.of(reply.text())
                + reply.calls().stream().mapToInt(TokenEstimate::of).sum();
    }

    void addResult(CallResult result, String error, Instant time) {
        spent.merge(Metrics.Category.of(result), (long) result.tokens(), Long::sum);
        if (result.isEdit() && !NOT_TRIED.contains(error)) {
            edits.merge(
                    formatOf(IndirectCalls.unwrap(result.call())),
                    new Metrics.Edits(1, result.failed() ? 0 : 1),
                    Metrics.Edits::plus);
            if (!result.failed() && toFirstEdit.isEmpty()) {
                toFirstEdit = began().map(start -> Duration.between(start, time));
            }
        }
    }

    private static String formatOf(ToolCall call) {
        String text = call.arguments();
        return switch (call.name()) {
            case "edit" -> "replace";
            case "apply", "apply_many", "edit_many" ->
                text.contains("*** Begin Patch")
                        ? "patch"
                        : text.contains("<<< SEARCH")
                                ? "search-replace"
                                : text.contains("\\n@@") || text.contains("\"@@") ? "diff" : "lazy";
            default -> call.name();
        };
    }
}
