package dev.tenon.app.report;

import dev.tenon.agent.metrics.Metrics;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One of the headline metrics: how it is named and written, and what to do when it is off. */
enum HeadlineMetric {
    TOKENS_PER_EDIT("tokensPerEdit", "Tokens per edit", "%,.0f"),
    APPLY_SUCCESS_RATE("applySuccessRate", "Edits that landed", "%.0f%%"),
    CONTEXT_UTILIZATION("contextUtilization", "Context in use", "%.0f%%"),
    SEARCH_OVERHEAD_RATIO("searchOverheadRatio", "Search overhead", "%.1f"),
    SECONDS_TO_FIRST_EDIT("secondsToFirstEdit", "Time to first edit", "%,.1f s"),
    COST_PER_TASK("costPerTask", "Cost per task", "$%,.3f");

    final String field;
    final String label;
    private final String format;

    HeadlineMetric(String field, String label, String format) {
        this.field = field;
        this.label = label;
        this.format = format;
    }

    Optional<Double> valueIn(Metrics metrics) {
        return Optional.ofNullable(
                switch (this) {
                    case TOKENS_PER_EDIT -> metrics.tokensPerEdit();
                    case APPLY_SUCCESS_RATE -> metrics.applySuccessRate();
                    case CONTEXT_UTILIZATION -> metrics.contextUtilization();
                    case SEARCH_OVERHEAD_RATIO -> metrics.searchOverheadRatio();
                    case SECONDS_TO_FIRST_EDIT -> metrics.secondsToFirstEdit();
                    case COST_PER_TASK -> metrics.costPerTask();
                });
    }

    String show(double value) {
        return String.format(Locale.ROOT, format, format.endsWith("%%") ? 100 * value : value);
    }

    String showIn(Metrics metrics) {
        return valueIn(metrics)
                .map(this::show)
                .orElse(
                        this != COST_PER_TASK || metrics.cost() != null
                                ? "-"
                                : metrics.knownCost() > 0
                                        ? "≥ " + show(metrics.knownCost() / Math.max(1, metrics.completedTasks()))
                                        : "unknown");
    }

    Optional<String> adviceFor(Metrics metrics) {
        return valueIn(metrics).map(value -> switch (this) {
            case TOKENS_PER_EDIT ->
                value > 15_000
                        ? "Over 15,000 tokens per edit: start a new conversation for each task, since every step sends all of the context again."
                        : null;
            case APPLY_SUCCESS_RATE ->
                value < 0.92
                        ? "Under 92% of edits land: ask for the format that lands best, with a few unchanged lines around each change."
                        : null;
            case CONTEXT_UTILIZATION ->
                value < 0.3
                        ? "Under 30% of the context is in use: compact it sooner, or keep long command output out of it."
                        : null;
            case SEARCH_OVERHEAD_RATIO ->
                value > 4
                        ? "Finding code takes over 4 times the tokens of changing it: name the files in the request, and read ranges or symbols, not whole files."
                        : null;
            case SECONDS_TO_FIRST_EDIT, COST_PER_TASK -> null;
        });
    }

    static List<String> advice(Metrics metrics) {
        return Arrays.stream(values())
                .flatMap(metric -> metric.adviceFor(metrics).stream())
                .toList();
    }
}
