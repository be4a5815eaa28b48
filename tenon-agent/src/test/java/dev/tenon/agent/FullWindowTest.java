package dev.tenon.agent;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.model.format.TokenEstimate;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FullWindowTest extends AgentTestBase {
    private static final int WINDOW = 8000;
    private static final String OVERFLOW = json("{'error':{'message':'The maximum context length is 8000 tokens.'}}");

    private static String lines(String word, int count) {
        return IntStream.range(0, count)
                .mapToObj(line -> word + " number " + line + " of this text\n")
                .collect(joining());
    }

    private void shrinkWindow() {
        agent.setModel(server.model("openai/small").window(WINDOW).open());
    }

    /** Fills the context with about 11,000 tokens that only a summary can shorten. */
    private void talkAtLength() throws IOException {
        for (int turn = 0; turn < 10; turn++) {
            server.says(lines("answer", 130));
            run("Question " + turn);
        }
        server.requests().clear();
    }

    @Test
    void readingAnUnchangedRangeAgainGivesOneLine() throws IOException {
        Files.writeString(root.resolve("a.txt"), lines("line", 50));
        server.calls(json("read {'path':'a.txt'}"))
                .calls(
                        json("read {'path':'./a.txt'}"),
                        json("read {'path':'a.txt','offset':10,'limit':9}"),
                        json("read {'path':'a.txt','offset':40}"))
                .calls(json("exec {'command':'head -30 a.txt > b; mv b a.txt'}"), json("read {'path':'a.txt'}"))
                .says("Done.");

        run("Go.");

        assertThat(sent().split("Unchanged since", -1)).hasSize(4);
        assertThat(sent().split("line number 12 ", -1)).hasSize(2);
        assertThat(sent()).contains("[Lines 1-30 are as shown above.]");
    }

    @Test
    void linesThatASearchShowedOrAnEditMovedAreNotSentAgain() throws IOException {
        Files.writeString(root.resolve("a.py"), "def moor():\n" + lines("    line", 20));
        server.calls(json("search {'query':'moor'}"))
                .calls(
                        json("edit {'path':'a.py','oldText':'def moor():','newText':'import os\\ndef moor(rope):'}"),
                        json("read {'path':'a.py'}"))
                .says("Done.");

        run("Go.");

        assertThat(sent()).contains("2\\tdef moor(rope):\\n[Lines 3-22 are as shown above, where they were 2-21.]");
    }

    @Test
    void oldResultsMakeRoomWithoutAModelAndCanBeRecalled() throws IOException {
        shrinkWindow();
        IntStream.range(0, 8)
                .forEach(step -> server.calls(json("exec {'command':'seq " + step + "0000 " + step + "0700'}")));
        server.calls(json("recall {'from':6}")).says("Done.");

        assertThat(run("Count.")).isEqualTo(EndReason.DONE);

        assertThat(events(Event.Compacted.class)).isNotEmpty().noneMatch(Event.Compacted::summarised);
        assertThat(server.requests())
                .hasSize(10)
                .allMatch(request -> request.toString().length() / 4 < WINDOW);
        assertThat(server.requests().get(0).toString()).doesNotContain("recall");
        assertThat(server.requests().get(8).toString())
                .contains("[Left out: recall 6]")
                .doesNotContain("\\n350\\n");
        assertThat(results().get(8)).contains("\n350\n");
    }

    @Test
    void aHistoryLargerThanTheWindowIsSummarisedInPiecesThatFit() throws IOException {
        talkAtLength();
        shrinkWindow();
        IntStream.range(0, 6).forEach(piece -> server.says("Notes " + piece));

        assertThat(run("The pending request")).isEqualTo(EndReason.DONE);

        assertThat(server.requests())
                .hasSizeGreaterThan(2)
                .allMatch(request -> request.toString().length() / 4 < WINDOW);
        assertThat(server.requests().get(1).toString()).contains("Notes 0");
        assertThat(sent()).containsSubsequence("Question 0", "Your summary", "The pending request");
        String shown = sent();
        reopen(text -> text);
        run("More");
        assertThat(sent()).startsWith(shown.substring(0, shown.length() - 1));
    }

    @Test
    void aSummaryThatFailsStopsWithOneErrorAndChangesNothing() throws IOException {
        talkAtLength();
        shrinkWindow();
        server.responds(401, "no").responds(401, "no");
        long lines = logged().lines().count();

        assertThat(run("Go.")).isEqualTo(EndReason.ERROR);

        assertThat(events(Event.Failed.class)).singleElement().asString().contains("summarising it failed", "401");
        assertThat(server.requests()).hasSize(1);
        assertThat(logged().lines().skip(lines).map(line -> line.split("\"", -1)[3]))
                .containsExactly("user", "end");
    }

    @Test
    void aQuestionAtANearlyFullWindowWaitsForTheUser() throws IOException {
        shrinkWindow();
        String question = json(
                "{'choices':[{'delta':{'content':'Which one?'},'finish_reason':'stop'}],'usage':{'prompt_tokens':7680}}");
        server.streams(question).streams(question);

        assertThat(run("Go.")).isEqualTo(EndReason.DONE);
        assertThat(run("The first.")).isEqualTo(EndReason.DONE);

        assertThat(server.requests()).hasSize(2);
        assertThat(events(Event.Compacted.class)).hasSizeLessThan(2);
    }

    @Test
    void anOverflowLeadsToOneCompactionAndOneRetry() throws IOException {
        Files.writeString(root.resolve("a.txt"), lines("line", 1200));
        server.calls(json("read {'path':'a.txt'}")).responds(400, OVERFLOW).says("Done.");

        assertThat(run("Go.")).isEqualTo(EndReason.DONE);
        assertThat(events(Event.Compacted.class)).hasSize(1);
        assertThat(server.requests().get(2).toString().length() / 4).isLessThan(WINDOW);

        server.responds(400, OVERFLOW).responds(400, OVERFLOW).says("Never asked for.");
        assertThat(run("More.")).isEqualTo(EndReason.ERROR);
        assertThat(server.requests()).hasSize(5);
    }

    @Test
    void aLongRunIsCompactedSeldomAndItsRequestsStopGrowing() throws IOException {
        List<Integer> sizes = new ArrayList<>();
        Files.writeString(root.resolve("a.txt"), lines("line", 30_000));
        agent.setModel((request, listener) -> {
            sizes.add(request.messages().stream().mapToInt(TokenEstimate::of).sum());
            ToolCall call = new ToolCall(
                    "c" + sizes.size(), "read", json("{'path':'a.txt','limit':60,'offset':" + sizes.size() * 60 + "}"));
            return new Model.Reply(new Message.Assistant("", List.of(call)), Usage.NONE, false);
        });

        run(new Task("Go.").within(Limits.ofSteps(450)));

        assertThat(events(Event.Compacted.class))
                .hasSizeBetween(2, 8)
                .allMatch(compacted -> compacted.after() < 0.7 * compacted.before());
        assertThat(Collections.max(sizes.subList(300, 450)))
                .isLessThan(Collections.max(sizes.subList(0, 300)) * 11 / 10);
    }

    @Test
    void aSmallWindowGetsSmallPagesAndNoLineCountsAsSeenUnshown() throws IOException {
        shrinkWindow();
        Files.writeString(root.resolve("a.txt"), lines("line", 1000));
        server.calls(json("read {'path':'a.txt'}"))
                .calls(json("edit {'path':'a.txt','oldText':'number 500 ','newText':'x'}"))
                .says("Done.");

        run("Go.");

        assertThat(events(Event.Compacted.class)).isEmpty();
        assertThat(results().get(1)).contains("STALE");
    }
}
