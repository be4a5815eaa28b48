package dev.tenon.app.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.agent.metrics.ConversationMetrics;
import dev.tenon.agent.metrics.Metrics;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.base.text.Truncation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The metrics of some conversations. Those of one are broken down by task, and those of several by week. */
public final class StatsReport {
    private static final int MAX_ROWS = 12;
    private static final int MAX_NAME_LENGTH = 32;

    final List<ConversationMetrics> conversations;
    final Metrics total;
    final NavigableMap<LocalDate, Metrics> weeks;

    /** A part of the whole, with its name. */
    record Row(String name, Metrics metrics) {}

    public StatsReport(List<ConversationMetrics> conversations) {
        this.conversations = conversations.stream()
                .filter(conversation -> !conversation.isEmpty())
                .toList();
        total = Metrics.of(conversations);
        weeks = Metrics.byWeek(conversations, ZoneId.systemDefault());
    }

    /** Counts stored conversations side by side. */
    public static StatsReport of(List<StoredConversation> logs) {
        return new StatsReport(logs.parallelStream()
                .map(log -> {
                    try {
                        return ConversationMetrics.of(log);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList());
    }

    public String html() throws IOException {
        return new HtmlReport(this).html();
    }

    public JsonNode json() {
        ObjectMapper mapper = new ObjectMapper().enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING);
        Function<Metrics, ObjectNode> fields = metrics -> {
            ObjectNode node = mapper.valueToTree(metrics);
            HeadlineMetric.advice(metrics).forEach(node.putArray("advice")::add);
            return node;
        };
        ObjectNode json = fields.apply(total);
        ArrayNode byWeek = json.putArray("weeks");
        weeks.forEach((monday, metrics) ->
                byWeek.addObject().put("monday", monday.toString()).setAll(fields.apply(metrics)));
        ArrayNode each = json.putArray("conversations");
        conversations.forEach(one ->
                each.addObject().put("id", one.id()).put("request", one.title()).setAll(fields.apply(one.total())));
        if (conversations.size() == 1) {
            ArrayNode byTask = json.putArray("turns");
            rows().forEach(row -> byTask.addObject().put("request", row.name()).setAll(fields.apply(row.metrics())));
        }
        return json;
    }

    /** Returns the headline figures, each with its advice if it is off. */
    public List<String> headlines() {
        List<String> lines = new ArrayList<>(List.of(scope(), ""));
        for (HeadlineMetric metric : HeadlineMetric.values()) {
            lines.add("%-19s %9s  %s"
                    .formatted(metric.label, metric.showIn(total), detail(metric))
                    .stripTrailing());
        }
        List<String> advice = HeadlineMetric.advice(total);
        lines.addAll(advice.isEmpty() ? List.of() : List.of(""));
        lines.addAll(advice);
        return lines;
    }

    public String text() {
        List<String> lines = headlines();
        List<Row> rows = conversations.size() == 1 ? rows() : weekRows();
        if (rows.size() > 1) {
            String layout = "%11s %7s %7s %7s %11s %9s  %s";
            lines.addAll(List.of(
                    "",
                    layout.formatted(
                            "Tokens/edit",
                            "Landed",
                            "In use",
                            "Search",
                            "First edit",
                            "Cost",
                            conversations.size() == 1 ? "Task" : "Week of")));
            for (Row row : rows.subList(Math.max(0, rows.size() - MAX_ROWS), rows.size())) {
                lines.add(layout.formatted(Stream.concat(
                                Arrays.stream(HeadlineMetric.values()).map(metric -> metric.showIn(row.metrics())),
                                Stream.of(Truncation.firstLine(row.name(), MAX_NAME_LENGTH)))
                        .toArray()));
            }
        }
        return ControlCharacters.escape(String.join("\n", lines));
    }

    /** Returns the tasks of the one conversation, or else the conversations. */
    List<Row> rows() {
        return conversations.size() == 1
                ? conversations.get(0).tasks().stream()
                        .map(task -> new Row(task.request(), task.metrics()))
                        .toList()
                : conversations.stream()
                        .map(one -> new Row(one.title(), one.total()))
                        .toList();
    }

    List<Row> weekRows() {
        return weeks.entrySet().stream()
                .map(week -> new Row(week.getKey().toString(), week.getValue()))
                .toList();
    }

    String scope() {
        return String.format(
                Locale.ROOT,
                "%s, %s (%,d completed), %s%,d tokens",
                count(conversations.size(), "conversation"),
                count(total.tasks(), "task"),
                total.completedTasks(),
                total.estimated() ? "about " : "",
                total.inputTokens() + total.outputTokens());
    }

    String detail(HeadlineMetric metric) {
        return switch (metric) {
            case TOKENS_PER_EDIT -> count(total.edits().landed(), "edit");
            case APPLY_SUCCESS_RATE ->
                total.byFormat().entrySet().stream()
                                .map(format -> format.getKey() + " "
                                        + format.getValue().landed() + "/"
                                        + format.getValue().tried())
                                .collect(joining(", "))
                        + (total.attemptsPerEdit() == null
                                ? ""
                                : String.format(Locale.ROOT, "; %.2f attempts per edit", total.attemptsPerEdit()));
            case CONTEXT_UTILIZATION -> "an estimate: neither stale nor superseded";
            case SEARCH_OVERHEAD_RATIO -> "tokens of searches and reads to those of edits";
            case SECONDS_TO_FIRST_EDIT -> total.tasks() > 1 && total.secondsToFirstEdit() != null ? "the median" : "";
            case COST_PER_TASK ->
                total.cost() != null
                        ? metric.show(total.cost()) + " in all"
                        : Stream.of(
                                        total.knownCost() > 0 ? metric.show(total.knownCost()) + " is known" : "",
                                        total.unpricedModels().isEmpty()
                                                ? ""
                                                : "no price for " + String.join(", ", total.unpricedModels()))
                                .filter(part -> !part.isEmpty())
                                .collect(joining("; "));
        };
    }

    private static String count(int number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
