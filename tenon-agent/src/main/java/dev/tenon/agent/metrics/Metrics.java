package dev.tenon.agent.metrics;

import dev.tenon.agent.internal.context.CallResult;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The figures of some tasks. A ratio is null where there is nothing to divide by.
 *
 * @param secondsToFirstEdit the median over the tasks that changed a file
 * @param cost in US dollars; null if any of it is unknown
 * @param knownCost the part of it that is known
 * @param unpricedModels those whose tokens are not in that part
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
        double knownCost,
        List<String> unpricedModels,
        Map<Category, Long> tokensByKind) {

    /** How many edits were tried, and how many of them changed a file. */
    public record Edits(int tried, int landed) {
        Edits plus(Edits other) {
            return new Edits(tried + other.tried, landed + other.landed);
        }
    }

    /** What the tokens of a call and its result went to. */
    public enum Category {
        SEARCH,
        READ,
        EDIT,
        OTHER;

        /** Some agents have no tool but the shell, so a command counts as what its first program does. */
        private static final Pattern COMMAND = Pattern.compile(
                "\"command\": ?\"\\s*(?:cd [^&;\"]+(?:&&|;)\\s*)?(?:(rg|grep|git grep|git ls-files|find|fd|ls|tree)|cat(?! *[<>])|head|tail|nl|sed -n)[ \"]");

        static Category of(CallResult result) {
            return switch (result.kind()) {
                case SEARCH -> SEARCH;
                case READ -> READ;
                case EDIT, DELETE -> EDIT;
                case COMMAND, QUESTION, OTHER -> {
                    Matcher command = COMMAND.matcher(result.call().arguments());
                    yield !command.find() ? OTHER : command.group(1) == null ? READ : SEARCH;
                }
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Metrics of(List<ConversationMetrics> conversations) {
        return ofTasks(tasksOf(conversations));
    }

    static Metrics ofTasks(List<TaskCounts> tasks) {
        Map<String, Edits> byFormat = new TreeMap<>();
        Map<Category, Long> kinds = new EnumMap<>(Category.class);
        Arrays.stream(Category.values())
                .forEach(kind -> kinds.put(kind, sum(tasks, task -> task.spent.getOrDefault(kind, 0L))));
        tasks.forEach(task -> task.edits.forEach((format, edits) -> byFormat.merge(format, edits, Edits::plus)));
        Edits edits = byFormat.values().stream().reduce(new Edits(0, 0), Edits::plus);
        int completed = (int) tasks.stream().filter(task -> task.completed).count();
        Double cost = tasks.stream().allMatch(task -> task.cost().isPresent())
                ? tasks.stream().mapToDouble(task -> task.cost().orElseThrow()).sum()
                : null;
        long input = sum(tasks, TaskCounts::input);
        long output = sum(tasks, TaskCounts::output);
        return new Metrics(
                ratio((double) (input + output), edits.landed()),
                ratio(edits.landed(), edits.tried()),
                ratio((double) sum(tasks, task -> task.usefulTokens), sum(tasks, task -> task.contextTokens)),
                ratio(
                        (double) (kinds.getOrDefault(Category.SEARCH, 0L) + kinds.getOrDefault(Category.READ, 0L)),
                        kinds.getOrDefault(Category.EDIT, 0L)),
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
                tasks.stream().anyMatch(TaskCounts::isEstimated),
                cost,
                tasks.stream().mapToDouble(task -> task.knownCost).sum(),
                tasks.stream()
                        .flatMap(task -> task.unpricedModels.stream())
                        .distinct()
                        .sorted()
                        .toList(),
                kinds);
    }

    /** Returns the figures of each week that has a task, by its Monday. */
    public static NavigableMap<LocalDate, Metrics> byWeek(List<ConversationMetrics> conversations, ZoneId zone) {
        Map<LocalDate, List<TaskCounts>> weeks = new HashMap<>();
        tasksOf(conversations)
                .forEach(task -> task.began()
                        .ifPresent(time -> weeks.computeIfAbsent(
                                        LocalDate.ofInstant(time, zone).with(DayOfWeek.MONDAY),
                                        monday -> new ArrayList<>())
                                .add(task)));
        NavigableMap<LocalDate, Metrics> metrics = new TreeMap<>();
        weeks.forEach((monday, own) -> metrics.put(monday, ofTasks(own)));
        return metrics;
    }

    private static List<TaskCounts> tasksOf(List<ConversationMetrics> conversations) {
        return conversations.stream()
                .flatMap(conversation -> conversation.counts.stream())
                .toList();
    }

    private static long sum(List<TaskCounts> tasks, ToLongFunction<TaskCounts> count) {
        return tasks.stream().mapToLong(count).sum();
    }

    private static @Nullable Double ratio(double amount, long among) {
        return among == 0 ? null : amount / (double) among;
    }

    private static @Nullable Double median(double[] sorted) {
        return sorted.length == 0 ? null : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
