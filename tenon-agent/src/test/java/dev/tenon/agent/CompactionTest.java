package dev.tenon.agent;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.agent.internal.context.Context;
import dev.tenon.agent.internal.context.ContextItem;
import dev.tenon.agent.internal.context.ContextPruning;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Tool;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CompactionTest {
    private final Context context = new Context();
    private int line;

    private static String text(String word) {
        return IntStream.range(1, 40)
                .mapToObj(number -> number + "\t" + word + " on line " + number)
                .collect(joining("\n"));
    }

    private void step(String tool, String path, String word) {
        String payload = LogEntry.CallEnded.kindInOldLogs(tool) == Tool.Kind.EDIT
                ? ",'newText':'payload " + word.repeat(40) + "'"
                : "";
        ToolCall call = new ToolCall("c" + line, tool, AgentTestBase.json("{'path':'" + path + "'" + payload + "}"));
        context.add(++line, LogEntry.AssistantMessage.of("Said " + line, List.of(call)));
        context.add(
                ++line,
                new LogEntry.CallEnded(
                        call.id(), "", payload.isEmpty() ? text(word) : "Changed.", List.of(), List.of(path)));
    }

    private String afterIdling(int steps) {
        IntStream.range(0, steps).forEach(step -> step("exec", "", "idle"));
        return ContextPruning.DEFAULT.of(context.parts()).stream()
                .flatMap(ContextItem::messages)
                .toList()
                .toString();
    }

    @Test
    void whatIsSupersededOrOldGoesAndTheRestStays() {
        step("read", "a", "reread");
        step("read", "b", "edited");
        step("read", "c", "current");
        step("grep", ".", "found");
        step("exec", "", "output");
        step("ask", "", "answer");
        step("edit", "b", "gone");
        step("read", "a", "latest");

        assertThat(afterIdling(45))
                .contains(
                        text("current"),
                        text("latest"),
                        text("answer"),
                        "output on line 1\n",
                        "output on line 39",
                        "recall 2.",
                        "{\"path\":\"b\"}")
                .doesNotContain("reread", "edited", "found", "payload", "output on line 15");
    }

    @Test
    void aFileInUseKeepsItsLastReadAndTheEditsSince() {
        step("edit", "a", "before");
        step("read", "a", "base");
        step("edit", "a", "after");

        assertThat(afterIdling(12)).contains(text("base"), "payload after").doesNotContain("before");
    }

    @Test
    void aPointerBecomesItsTextAgainWhenTheFirstReadGoes() {
        step("read", "a", "same");
        afterIdling(12);
        step("read", "a", "same");
        assertThat(context.messages().toString()).contains("Unchanged since");

        assertThat(afterIdling(0)).containsOnlyOnce(text("same")).doesNotContain("Unchanged since");
    }

    @Property(seed = "1", tries = 150)
    void everyCallStaysWithItsResultAndEveryLineIsVerbatimOrAStub(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int keep, @ForAll boolean thorough) {
        CompactionTest run = new CompactionTest();
        Random random = new Random(seed);
        List<String> tools = List.of("read", "read", "edit", "grep", "exec", "ask");
        Set<String> lines = new HashSet<>();
        List<String> requests = new ArrayList<>();
        for (int step = 0; step < 60; step++) {
            if (step == 0 || random.nextInt(10) == 0) {
                requests.add("Request " + step);
                run.context.add(++run.line, new LogEntry.UserMessage("Request " + step, List.of(), "turn"));
            }
            String word = "word" + random.nextInt(3);
            run.step(tools.get(random.nextInt(tools.size())), "file" + random.nextInt(3), word);
            lines.addAll(text(word).lines().toList());
            if (random.nextInt(20) == 0 || step == 59) {
                int before = ContextItem.tokensOf(run.context.parts());
                run.context.add(++run.line, new LogEntry.Compaction(keep, thorough, 0, 0, 0));
                assertThat(ContextItem.tokensOf(run.context.parts())).isLessThanOrEqualTo(before + 25 * step);
            }
        }

        Deque<String> open = new ArrayDeque<>();
        for (Message message : run.context.messages()) {
            assertThat(open.poll()).isEqualTo(message instanceof Message.ToolOutput output ? output.callId() : null);
            if (message instanceof Message.Assistant reply) {
                reply.calls().forEach(call -> open.add(call.id()));
            }
            assertThat(message.text().lines())
                    .allMatch(each -> lines.contains(each)
                            || each.matches(
                                    "Said \\d+|Request \\d+|Changed\\.|Unchanged since.*|\\[Left out.*recall \\d+.*]"));
        }
        assertThat(open).isEmpty();
        assertThat(run.context.messages()).extracting(Message::text).containsSubsequence(requests);
    }
}
