package dev.tenon.app.report;

import static java.util.stream.Collectors.joining;

import dev.tenon.agent.metrics.ConversationMetrics;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Draws numbers as SVG. Each scale starts at zero. */
final class Chart {
    private final double left;
    private final double right;
    private final double top;
    private final double bottom;
    private final DoubleSummaryStatistics across;
    private final double highest;

    /** A value, and what is shown when the pointer is on it. No label has a user's text. */
    record Point(double x, double y, String label) {}

    private Chart(List<Point> points, double left, double right, double top, double bottom) {
        this.left = left;
        this.right = right;
        this.top = top;
        this.bottom = bottom;
        across = points.stream().mapToDouble(Point::x).summaryStatistics();
        highest = Math.max(
                Double.MIN_NORMAL, points.stream().mapToDouble(Point::y).max().orElse(0));
    }

    static String trend(List<Point> points, String title) {
        Chart chart = new Chart(points, 5, 255, 5, 50);
        return "<svg viewBox='0 0 260 68' role=img aria-label='" + title
                + "'><path class=axis d='M5 50H255'/><polyline class=trend points='" + chart.line(points) + "'/>"
                + points.stream()
                        .map(point -> String.format(
                                Locale.ROOT,
                                "<circle cx=%.1f cy=%.1f r=3><title>%s</title></circle>",
                                chart.x(point),
                                chart.y(point),
                                point.label()))
                        .collect(joining())
                + text(5, 64, "start", points.get(0).label())
                + text(255, 64, "end", points.get(points.size() - 1).label())
                + "</svg>";
    }

    static String context(List<ConversationMetrics.Sample> samples) {
        List<Point> all = series(samples, ConversationMetrics.Sample::tokens);
        Chart chart = new Chart(all, 62, 890, 10, 200);
        return "<svg viewBox='0 0 900 222' role=img aria-label='Tokens of the context at each step'><path class=axis d='M62 10H890M62 105H890M62 200H890'/>"
                + chart.area("other", all)
                + chart.area("search", series(samples, ConversationMetrics.Sample::useful))
                + text(56, 14, "end", String.format(Locale.ROOT, "%,.0f", chart.highest))
                + text(56, 109, "end", String.format(Locale.ROOT, "%,.0f", chart.highest / 2))
                + text(56, 204, "end", "0")
                + text(62, 217, "start", "step 1")
                + text(890, 217, "end", "step " + samples.size())
                + "</svg>";
    }

    private static List<Point> series(
            List<ConversationMetrics.Sample> samples, ToIntFunction<ConversationMetrics.Sample> value) {
        return IntStream.range(0, samples.size())
                .mapToObj(at -> new Point(at, value.applyAsInt(samples.get(at)), ""))
                .toList();
    }

    private static String text(int x, int y, String anchor, String words) {
        return "<text x=" + x + " y=" + y + " text-anchor=" + anchor + ">" + words + "</text>";
    }

    private String area(String style, List<Point> points) {
        return "<polygon class=" + style + " points='" + left + "," + bottom + " " + line(points) + " " + right + ","
                + bottom + "'/>";
    }

    private String line(List<Point> points) {
        return points.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x(point), y(point)))
                .collect(joining(" "));
    }

    private double x(Point point) {
        return left + (right - left) * (point.x() - across.getMin()) / Math.max(1, across.getMax() - across.getMin());
    }

    private double y(Point point) {
        return bottom - (bottom - top) * point.y() / highest;
    }
}
