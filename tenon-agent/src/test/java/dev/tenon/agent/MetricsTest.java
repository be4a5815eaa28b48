package dev.tenon.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.metrics.ConversationMetrics;
import dev.tenon.agent.metrics.Metrics;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.model.format.TokenEstimate;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each text here has 3.6 characters a token, and each message or call costs 4 tokens more. */
class MetricsTest {
    private static final Instant MONDAY = Instant.parse("2026-01-05T10:00:00Z");

    private final List<LogLine> lines = new ArrayList<>();
    private long second;

    private static String ofTokens(int tokens) {
        return "x".repeat((int) Math.ceil(tokens * 3.6));
    }

    private void add(LogEntry entry) {
        lines.add(new LogLine(lines.size() + 1, MONDAY.plusSeconds(second), entry));
    }

    /** Adds a request of 10 tokens. */
    private void ask() {
        add(new LogEntry.UserMessage(ofTokens(6), List.of(), "turn"));
    }

    /** Adds, five seconds on, a reply of 4 tokens with a call of 20 and its result. It is billed 1,000 + 100 tokens and $0.01. */
    private void step(String tool, String arguments, String path, String error, int resultTokens) {
        second += 5;
        String padded =
                arguments + " ".repeat(ofTokens(16 - TokenEstimate.of(tool)).length() - arguments.length());
        add(new LogEntry.AssistantMessage(
                "",
                "",
                List.of(new ToolCall("c", tool, AgentTestBase.json(padded))),
                null,
                new Usage(1000, 100, 0, 0, 0),
                0.01,
                false));
        add(new LogEntry.CallEnded(
                "c",
                error,
                ofTokens(resultTokens - 4).replaceFirst("x", String.valueOf(lines.size() % 10)),
                List.of(),
                List.of(path)));
    }

    private void answer(Double cost) {
        add(new LogEntry.AssistantMessage("", "", List.of(), null, new Usage(1000, 100, 0, 0, 0), cost, false));
        add(new LogEntry.TaskEnded("done"));
    }

    private List<ConversationMetrics> tasks() {
        return List.of(ConversationMetrics.of("id", lines.stream(), 0));
    }

    @Test
    void aTaskWorkedOutOnPaper() {
        ask();
        step("search", "{}", ".", "", 180);
        step("read", "{}", "a", "", 380);
        step("apply", "{}", "a", "NOT_FOUND", 30);
        step("edit", "{}", "a", "", 30);
        step("write", "{}", "b", "DENIED", 30);
        step("exec", "{'command':'cd a && cat b'}", "", "", 130);
        answer(0.01);

        Metrics metrics = Metrics.of(tasks());

        // Seven requests of 1,100 tokens, and one edit that landed of two that were tried.
        assertThat(metrics.tokensPerEdit()).isEqualTo(7700);
        assertThat(metrics.applySuccessRate()).isEqualTo(0.5);
        assertThat(metrics.attemptsPerEdit()).isEqualTo(2);
        assertThat(metrics.byFormat())
                .isEqualTo(Map.of("lazy", new Metrics.Edits(1, 0), "replace", new Metrics.Edits(1, 1)));
        // The search has 200, the read 400 and the cat 150; each of three edits has 50.
        assertThat(metrics.searchOverheadRatio()).isEqualTo(750.0 / 150);
        // The requests have 10, 214, 618, 672, 726, 780 and 934 tokens. In the last three, the read is superseded.
        assertThat(metrics.contextUtilization()).isEqualTo((3954.0 - 3 * 400) / 3954);
        assertThat(metrics.secondsToFirstEdit()).isEqualTo(20);
        assertThat(metrics.costPerTask()).isCloseTo(0.07, within(1e-9));
    }

    @Test
    void aResultIsStaleOnceTenRepliesFollowIt() {
        ask();
        IntStream.range(0, 12).forEach(step -> step("exec", "{}", "", "", 80));

        List<ConversationMetrics.Sample> context =
                ConversationMetrics.of("id", lines.stream(), 0).context();

        assertThat(context.subList(10, 12))
                .containsExactly(
                        new ConversationMetrics.Sample(1050, 1050), new ConversationMetrics.Sample(1154, 1054));
    }

    @Test
    void tasksAddUpByWeekAndOneThatFailedAddsItsCostToTheOthers() {
        ask();
        step("edit", "{}", "a", "", 30);
        answer(0.01);
        ask();
        step("exec", "{}", "", "", 30);
        add(new LogEntry.ExtraUsage(new Usage(500, 0, 0, 0, 0), 0.02));
        add(new LogEntry.TaskEnded("max_steps"));
        second = Duration.ofDays(7).toSeconds();
        ask();
        answer(null);

        List<Metrics> weeks =
                List.copyOf(Metrics.byWeek(tasks(), ZoneOffset.UTC).values());

        assertThat(weeks).extracting(Metrics::tasks).containsExactly(2, 1);
        assertThat(weeks.get(0).costPerTask()).isCloseTo(0.05, within(1e-9));
        assertThat(weeks.get(0).tokensPerEdit()).isEqualTo(3800);
        assertThat(weeks.get(1).tokensPerEdit()).isNull();
        assertThat(Metrics.of(tasks()).costPerTask()).isNull();
        assertThat(ConversationMetrics.of("fork", lines.stream(), 5).tasks()).hasSize(2);
    }
}
