package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.model.ScriptedServer;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubagentsTest extends WithModel {
    private static final String EXPLORE = "explore {'question':'where is the total computed'}";

    @BeforeEach
    void writeCode() throws IOException {
        write(root.resolve("cart.py"), "import os\n\n\ndef total(items):\n    return sum(items)\n");
        write(root.resolve(".env"), "PASSWORD=hunter2\n");
    }

    @Test
    void exploreReturnsOnlyCheckedLinesWhichMayThenBeEdited() throws IOException {
        inTurn(EXPLORE);
        server.calls(Stream.concat(
                        Stream.of("write {'path':'b','content':''}"),
                        Stream.generate(() -> "read {'path':'a.py'}").limit(9))
                .map(WithModel::json)
                .toArray(String[]::new));
        inTurn(
                        "finish {'ranges':[{'path':'gone.py'},{'path':'.env'},{'path':'cart.py','start':4,'end':99}]}",
                        "edit {'path':'cart.py','oldText':'sum(','newText':'max('}",
                        "edit {'path':'a.py','oldText':'x = 1','newText':'x = 2'}")
                .says("Done");

        Ran ran = task();

        assertThat(ran.outcomes()).containsExactly("ok", "ok", "STALE");
        assertThat(results().get(0)).isEqualTo("cart.py:4-5\n4\tdef total(items):\n5\t    return sum(items)");
        assertThat(toolsIn(1)).containsExactly("read", "ls", "find", "grep", "search", "references", "finish");
        assertThat(sent(1, "user").get(0))
                .contains("<repo_structure>", "cart.py:4-5")
                .doesNotContain("Do it");
        assertThat(sent(2, "tool").get(9)).contains("Only 8 calls");
        assertThat(sent(2, "user").get(1)).startsWith("3 turns are left");
        assertThat(root.resolve("b")).doesNotExist();
        assertThat(ran.ofType("usage")).hasSize(6);
        assertThat(tenon("", "stats", "--json").out()).containsPattern("\\b600\\b");
    }

    @Test
    void aSubagentThatRunsOutOfTurnsOrFailsLeavesTheLocalHits() {
        inTurn(EXPLORE, "ls {'path':'.'}", "find {'pattern':'a'}", "grep {'pattern':'a'}", "ls {'path':'.'}", EXPLORE)
                .responds(401, json("{'error':{'message':'no'}}"))
                .says("Done");

        assertThat(task().outcomes()).containsExactly("ok", "ok");
        assertThat(sent(4, "user").get(3)).startsWith("1 turn is left");
        assertThat(results())
                .hasSize(2)
                .allSatisfy(result -> assertThat(result).contains("The subagent failed", "def total"));
    }

    @Test
    void aCheaperModelCanExploreInWarpGrepsXml() throws IOException {
        try (ScriptedServer cheap = new ScriptedServer()) {
            environment.putAll(
                    Map.of("TENON_EXPLORE_MODEL", "morph-warp-grep-v1", "TENON_EXPLORE_BASE_URL", cheap.url()));
            cheap.says("""
                    <think>Not <finish></finish> yet</think>
                    <grep>
                      <pattern>def \\w+</pattern>
                      <glob>*.py</glob>
                    </grep>
                    <read><path>a.py</path><lines>2-2</lines></read><list_directory><path>.</path></list_directory>
                    """)
                    .says(
                            "<finish><file><path>cart.py</path><lines>1,4-4</lines></file><file><path>a.py</path><lines>*</lines></file></finish>");
            inTurn(EXPLORE).says("Done");

            task();

            assertThat(cheap.requests().get(1).has("tools")).isFalse();
            assertThat(cheap.requests().get(1).at("/messages/3/content").asText())
                    .contains("<grep>", "def total", "<read>\n2\ty = 2", "<list_directory>", "3 turns are left");
            assertThat(results().get(0)).contains("cart.py:1-1", "cart.py:4-4", "a.py:1-2");
        }
    }

    /** Has the next requests answered by the piece that each is about, and only once all of them have come. */
    private void drafts(Map<String, String> byPiece) {
        CountDownLatch all = new CountDownLatch(byPiece.size());
        byPiece.forEach((ignored, alsoIgnored) -> server.thenAnswers(request -> {
            all.countDown();
            all.await();
            return byPiece.entrySet().stream()
                    .filter(draft ->
                            request.at("/messages/1/content").asText().contains("file=\"" + draft.getKey() + "\""))
                    .findFirst()
                    .orElseThrow()
                    .getValue();
        }));
    }

    @Test
    void editManyDraftsSideBySideAndLandsOneChange() throws IOException {
        write(
                root.resolve("twice.py"),
                "def a():\r\n    old()\r\n    end()\r\n\r\ndef b():\r\n    old()\r\n    end()\r\n");
        inTurn("edit_many {'plan':'Rename','files':[{'path':'a.py'},{'path':'cart.py'},"
                + "{'path':'twice.py','start':1,'end':3},{'path':'twice.py','start':5,'end':7}]}");
        drafts(Map.of(
                "a.py", "<update>\nx = 1\ny = 3\n</update>",
                "cart.py", "<unchanged/>",
                "twice.py:1-3", "Here:\n<update>\ndef a():\n    old()\n    more()\n    end()\n</update>",
                "twice.py:5-7", "<update>\n# ... existing code ...\n    old()\n    last()\n    end()\n</update>"));
        server.says("Done");

        Ran ran = task();

        assertThat(ran.ofType("tool_result").get(0).at("/result/data/diff").asText())
                .contains("+y = 3", "+    last()");
        assertThat(root.resolve("twice.py"))
                .content()
                .isEqualTo(
                        "def a():\r\n    old()\r\n    more()\r\n    end()\r\n\r\ndef b():\r\n    old()\r\n    last()\r\n    end()\r\n");
        assertThat(ran.ofType("usage")).hasSize(6);
        tenon("", "undo");
        assertThat(root.resolve("a.py")).hasContent("x = 1\ny = 2\n");
        assertThat(root.resolve("twice.py")).content().doesNotContain("more");
    }

    @Test
    void aDraftInSeveralBlocksIsOneEditAndSkippedFilesAreNamed() throws IOException {
        write(root.resolve("n.md"), "# One\nfirst\nold a\nsecond\nkept\n# Two\nthird\nold b\nfourth\n");
        inTurn("edit_many {'plan':'Renew','files':[{'path':'n.md'},{'path':'cart.py'}]}");
        drafts(Map.of(
                "n.md",
                "<update>\n# One\nfirst\nnew a\nsecond\n</update>\nAnd:\n<update>\nthird\nnew b\nfourth\n</update>",
                "cart.py",
                "<unchanged/>"));
        server.says("Done");

        task();

        assertThat(root.resolve("n.md")).hasContent("# One\nfirst\nnew a\nsecond\nkept\n# Two\nthird\nnew b\nfourth\n");
        assertThat(results().get(0)).contains("nothing to change in: cart.py");
    }

    @ParameterizedTest
    @ValueSource(strings = {"I cannot.", "<update>\ndef total(items:\n    return sum(items)\n</update>"})
    void oneBadDraftChangesNoFile(String bad) {
        inTurn("edit_many {'plan':'Rename','files':[{'path':'a.py'},{'path':'cart.py'}]}");
        drafts(Map.of("a.py", "<update>\nx = 1\ny = 3\n</update>", "cart.py", bad));
        server.says("Done");

        task();

        assertThat(results().get(0)).contains("cart.py", "No file was changed");
        assertThat(root.resolve("a.py")).hasContent("x = 1\ny = 2\n");
    }

    @Test
    void whatIsDeniedCostsNoSubagent() {
        inTurn("edit_many {'plan':'P','files':[{'path':'.env'}]}", "edit_many {'plan':'P','files':[{'path':'a.py'}]}")
                .says("Done");

        assertThat(task("--mode", "ask").outcomes()).containsExactly("DENIED", "DENIED");
        assertThat(server.requests()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {EXPLORE, "edit_many {'plan':'P','files':[{'path':'a.py'}]}"})
    void cancellingTheParentCancelsItsSubagents(String call) throws InterruptedException {
        Thread parent = Thread.currentThread();
        CountDownLatch hungUp = new CountDownLatch(1);
        inTurn(call).then(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            parent.interrupt();
            try {
                while (!Thread.interrupted()) {
                    exchange.getResponseBody().write(": waiting\n\n".getBytes(UTF_8));
                    exchange.getResponseBody().flush();
                    Thread.sleep(20);
                }
            } catch (IOException closed) {
                hungUp.countDown();
            }
        });

        assertThat(task().code()).isEqualTo(130);
        assertThat(hungUp.await(30, TimeUnit.SECONDS)).isTrue();
    }
}
