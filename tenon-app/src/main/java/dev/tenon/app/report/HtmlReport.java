package dev.tenon.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.agent.metrics.ConversationMetrics;
import dev.tenon.agent.metrics.Metrics;
import dev.tenon.app.text.ControlCharacters;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A report as one page, with no script and nothing to load. */
final class HtmlReport {
    private static final int MAX_ROWS = 50;

    private final StatsReport report;
    private final StringBuilder body = new StringBuilder();

    HtmlReport(StatsReport report) {
        this.report = report;
    }

    String html() throws IOException {
        body.append("<p class=dim>").append(escaped(report.scope())).append("</p><div class=cards>");
        Arrays.stream(HeadlineMetric.values()).forEach(this::addCard);
        body.append("</div>");
        addKinds();
        report.conversations.stream()
                .max(Comparator.comparingInt(one -> one.context().size()))
                .ifPresent(this::addContext);
        addTable("Weeks", "Week of", report.weekRows());
        addTable(report.conversations.size() == 1 ? "Tasks" : "Latest conversations", "Request", report.rows());
        try (InputStream frame = requireNonNull(HtmlReport.class.getResourceAsStream("page.html"))) {
            return new String(frame.readAllBytes(), UTF_8).replace("<!-- body -->", body);
        }
    }

    private void addCard(HeadlineMetric metric) {
        List<Chart.Point> trend = new ArrayList<>();
        report.weeks.forEach((monday, metrics) -> metric.valueIn(metrics)
                .ifPresent(value -> trend.add(
                        new Chart.Point((double) monday.toEpochDay(), value, monday + ": " + metric.show(value)))));
        body.append("<section class=card><h3>%s</h3><p class=value>%s</p><p class=dim>%s</p>%s%s</section>"
                .formatted(
                        metric.label,
                        metric.showIn(report.total),
                        escaped(report.detail(metric)),
                        trend.size() < 2 ? "" : Chart.trend(trend, metric.label + " by week"),
                        metric.adviceFor(report.total)
                                .map(advice -> "<p class=advice>" + escaped(advice) + "</p>")
                                .orElse("")));
    }

    private void addKinds() {
        Map<Metrics.Category, Long> kinds = report.total.tokensByKind();
        long all =
                Math.max(1, kinds.values().stream().mapToLong(tokens -> tokens).sum());
        body.append(
                "<h2>Tokens by kind</h2><p class=dim>Calls with their results, each counted once.</p><div class=bar>");
        kinds.forEach((kind, tokens) -> body.append("<i class=%s style='flex:%s'></i>".formatted(kind, tokens)));
        body.append("</div><p class=legend>");
        kinds.forEach((kind, tokens) -> body.append(String.format(
                Locale.ROOT,
                "<span><i class=%s></i>%s %,d (%.0f%%)</span>",
                kind,
                kind,
                tokens,
                100.0 * tokens / (double) all)));
        body.append("</p>");
    }

    private void addContext(ConversationMetrics conversation) {
        body.append(
                "<h2>Context over the steps of %s conversation</h2><p class=dim>%s</p>%s<p class=legend><span><i class=search></i>in use</span><span><i class=other></i>stale or superseded</span></p>"
                        .formatted(
                                report.conversations.size() == 1 ? "the" : "the longest",
                                escaped(conversation.id() + ": " + conversation.title()),
                                Chart.context(conversation.context())));
    }

    private void addTable(String heading, String first, List<StatsReport.Row> rows) {
        if (rows.isEmpty()) {
            return;
        }
        body.append("<h2>%s</h2><div class=wide><table><tr><th>%s".formatted(heading, first));
        Arrays.stream(HeadlineMetric.values())
                .forEach(metric -> body.append("<th>").append(metric.label));
        for (StatsReport.Row row : first.equals("Request") ? rows.subList(0, Math.min(rows.size(), MAX_ROWS)) : rows) {
            body.append("<tr><td>").append(escaped(row.name()));
            Arrays.stream(HeadlineMetric.values())
                    .forEach(metric -> body.append(
                                    metric.adviceFor(row.metrics()).isPresent() ? "<td class=off>" : "<td>")
                            .append(metric.showIn(row.metrics())));
        }
        body.append("</table></div>");
    }

    private static String escaped(String text) {
        return ControlCharacters.escape(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
