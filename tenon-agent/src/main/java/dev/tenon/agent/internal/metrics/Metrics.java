package dev.tenon.agent.internal.metrics;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The figures of some tasks. A ratio is null where there is nothing to divide by.
 *
 * @param secondsToFirstEdit the median over the tasks that changed a file
 * @param cost in US dollars; null if any of it is unknown
 * @param estimated whether some tokens were worked out from texts, since no usage was reported
 * @param tokensByKind the estimated tokens of calls with their results, each counted once
 */
public record Metrics(
        @Nullable Double tokensPerEdit,
        @Nullable Double applySuccessRate,
        @Nullable Double contextUtilization,
        @Nullable Double searchOverheadRatio,
        @Nullable Double secondsToFirstEdit,
        @Nullable Double costPerTask,
        @Nullable Double attemptsPerEdit,
        int tasks,
        int completedTasks,
        Edits edits,
        Map<String, Edits> byFormat,
        long inputTokens,
        long outputTokens,
        boolean estimated,
        @Nullable Double cost,
        Map<Spending, Long> tokensByKind) {

    /** How many edits were tried, and how many of them changed a file. */
    public record Edits(int tried, int landed) {
        Edits plus(Edits other) {
            return new Edits(tried + other.tried, landed + other.landed);
        }
    }

    public static Metrics of(List<Tally> tasks) {
        Map<String, Edits> byFormat = new TreeMap<>();
        Map<Spending, Long> kinds = new EnumMap<>(Spending.class);
        Arrays.stream(Spending.values())
                .forEach(kind -> kinds.put(kind, sum(tasks, task -> task.spent.getOrDefault(kind, 0L))));
        tasks.forEach(task -> task.edits.forEach((format, edits) -> byFormat.merge(format, edits, Edits::plus)));
        Edits edits = byFormat.values().stream().reduce(new Edits(0, 0), Edits::plus);
        int completed = (int) tasks.stream().filter(task -> task.completed).count();
        Double cost = tasks.stream().allMatch(task -> task.cost().isPresent())
                ? tasks.stream().mapToDouble(task -> task.cost().orElseThrow()).sum()
                : null;
        long input = sum(tasks, Tally::input);
        long output = sum(tasks, Tally::output);
        return new Metrics(
                ratio((double) (input + output), edits.landed()),
                ratio(edits.landed(), edits.tried()),
                ratio((double) sum(tasks, task -> task.usefulTokens), sum(tasks, task -> task.contextTokens)),
                ratio(
                        (double) (kinds.getOrDefault(Spending.SEARCH, 0L) + kinds.getOrDefault(Spending.READ, 0L)),
                        kinds.getOrDefault(Spending.EDIT, 0L)),
                median(tasks.stream()
                        .flatMap(task -> task.toFirstEdit.stream())
                        .mapToDouble(time -> time.toMillis() / 1e3)
                        .sorted()
                        .toArray()),
                cost == null ? null : ratio(cost, completed),
                ratio(edits.tried(), edits.landed()),
                tasks.size(),
                completed,
                edits,
                byFormat,
                input,
                output,
                tasks.stream().anyMatch(Tally::isEstimated),
                cost,
                kinds);
    }

    /** Returns the figures of each week that has a task, by its Monday. */
    public static NavigableMap<LocalDate, Metrics> byWeek(List<Tally> tasks, ZoneId zone) {
        Map<LocalDate, List<Tally>> weeks = new HashMap<>();
        tasks.forEach(task -> task.began()
                .ifPresent(time -> weeks.computeIfAbsent(
                                LocalDate.ofInstant(time, zone).with(DayOfWeek.MONDAY), monday -> new ArrayList<>())
                        .add(task)));
        NavigableMap<LocalDate, Metrics> metrics = new TreeMap<>();
        weeks.forEach((monday, own) -> metrics.put(monday, of(own)));
        return metrics;
    }

    private static long sum(List<Tally> tasks, ToLongFunction<Tally> count) {
        return tasks.stream().mapToLong(count).sum();
    }

    private static @Nullable Double ratio(double amount, long among) {
        return among == 0 ? null : amount / (double) among;
    }

    private static @Nullable Double median(double[] sorted) {
        return sorted.length == 0 ? null : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
