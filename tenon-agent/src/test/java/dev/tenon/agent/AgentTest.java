package dev.tenon.agent;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgentTest extends AgentTestBase {
    @Test
    void writesRunInOrderAndReadsSeeTheWritesBeforeThem() throws IOException {
        Files.writeString(root.resolve("a.txt"), "p=0\nq=0\n");
        String read = "read {\"path\":\"a.txt\"}";
        server.calls(
                        read,
                        read,
                        "edit {\"path\":\"a.txt\",\"oldText\":\"p=0\",\"newText\":\"p=1\"}",
                        "edit {\"path\":\"a.txt\",\"oldText\":\"q=0\",\"newText\":\"q=1\"}",
                        read)
                .says("Done.");

        assertThat(run("Set both.")).isEqualTo(EndReason.DONE);

        assertThat(results())
                .hasSize(5)
                .startsWith("1\tp=0\n2\tq=0", "1\tp=0\n2\tq=0")
                .endsWith("1\tp=1\n2\tq=1");
        assertThat(root.resolve("a.txt")).hasContent("p=1\nq=1\n");
    }

    @Test
    void eachRequestStartsWithTheOneBefore() throws IOException {
        Files.write(root.resolve("AGENTS.md"), "\uFEFFUse tabs.\r\n".getBytes(UTF_16LE));
        server.calls("exec {\"command\":\"echo Use spaces. > AGENTS.md\"}").says("Done.");

        run("Go.");

        JsonNode first = server.requests().get(0);
        JsonNode second = server.requests().get(1);
        assertThat(second.get("messages").toString())
                .startsWith(first.get("messages").toString().replaceFirst("]$", ""));
        assertThat(second.get("tools").toString()).isEqualTo(first.get("tools").toString());
        assertThat(first.at("/messages/0/content").asText())
                .containsSubsequence("You are Tenon", "# Capabilities", "# Environment", "\nUse tabs.\n", "# Tools");
    }

    @Test
    void aBadCallGetsAnErrorAndTheOthersRun() throws IOException {
        server.calls("write {\"path\":", "teleport {}", "write {\"path\":\"a\",\"content\":\"x\"}")
                .says("Done.");

        assertThat(run("Go.")).isEqualTo(EndReason.DONE);

        assertThat(String.join("\n", results()))
                .containsSubsequence("not valid JSON", "no tool `teleport`", "Created a");
    }

    @Test
    void aCallThatWasCutOffDoesNotRunAndRetriesAreBounded() throws IOException {
        IntStream.range(0, 5)
                .forEach(step ->
                        server.callsEndingWith("length", "write {\"path\":\"poem.txt\",\"content\":\"first li"));

        assertThat(run("Go.")).isEqualTo(EndReason.ERROR);

        assertThat(results()).hasSize(3).allMatch(text -> text.contains("in parts"));
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void noCallRunsUntilAllAreDecidedAndADeniedOneDoesNotStopTheRest() throws IOException {
        use(new ToolboxSetup(root, home).attended());
        server.calls(
                        "write {\"path\":\"a\",\"content\":\"x\"}",
                        "exec {\"command\":\"touch b\"}",
                        "exec {\"command\":\"touch c\"}")
                .says("Done.");
        Queue<Answer> answers = new ArrayDeque<>(List.of(new Answer.Deny("Use c."), Answer.Allow.ONCE));
        watcher = event -> {
            if (event instanceof Event.PermissionRequired required) {
                assertThat(root).isEmptyDirectory();
                CompletableFuture.completedFuture(answers.remove())
                        .thenAcceptAsync(required.request()::answer)
                        .join();
            }
        };

        assertThat(run("Go.")).isEqualTo(EndReason.DONE);

        assertThat(answers).isEmpty();
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("a", "c");
        assertThat(server.requests().get(1).toString()).contains("Permission was not given. Use c.");
    }

    @Test
    void theEditsOfHelpersAreShownAsOneDiffAndDraftedOnce() throws IOException {
        use(new ToolboxSetup(root, home).permissions(new Permissions(Mode.ASK)).attended());
        Files.writeString(root.resolve("a.py"), "x = 1\ny = 2\n");
        Files.writeString(root.resolve("b.py"), "x = 1\ny = 2\n");
        String draft = "<update>\nx = 1\ny = 3\n</update>";
        server.calls(json("edit_many {'plan':'Raise y','files':[{'path':'a.py'},{'path':'b.py'}]}"))
                .says(draft)
                .says(draft)
                .says("Done.");
        List<String> shown = new ArrayList<>();
        watcher = event -> {
            if (event instanceof Event.PermissionRequired required) {
                shown.add(required.request().diff());
                required.request().answer(Answer.Allow.ONCE);
            }
        };

        assertThat(run("Go.")).isEqualTo(EndReason.DONE);

        assertThat(shown).singleElement().asString().contains("+++ b/a.py", "+++ b/b.py", "+y = 3");
        assertThat(root.resolve("b.py")).hasContent("x = 1\ny = 3\n");
        assertThat(server.requests()).hasSize(4);
    }

    @Test
    void theModelCanAskWithChoices() throws IOException {
        use(new ToolboxSetup(root, home).attended());
        server.calls("ask {\"question\":\"Which?\",\"choices\":[\"Tabs\",\"Spaces\"]}")
                .says("Done.");
        watcher = event -> {
            if (event instanceof Event.Asking asking) {
                asking.question().choices().forEach(asking.question()::answer);
            }
        };

        run("Go.");

        assertThat(results()).containsExactly("The user answered: Tabs");
    }

    @Test
    void threeFailedEditsOfOneFileEndARunThatNobodyAttends() throws IOException {
        Files.writeString(root.resolve("a.txt"), "text\n");
        IntStream.range(0, 5)
                .forEach(step ->
                        server.calls("edit {\"path\":\"a.txt\",\"oldText\":\"" + step + "\",\"newText\":\"x\"}"));

        assertThat(run("Go.")).isEqualTo(EndReason.STUCK);
        assertThat(server.requests()).hasSize(3);
    }

    @Test
    void afterThreeIdenticalFailuresTheUserSaysHowToGoOn() throws IOException {
        use(new ToolboxSetup(root, home).attended());
        IntStream.range(0, 3).forEach(step -> server.calls("read {\"path\":\"gone\"}"));
        server.says("Done.");
        watcher = event -> {
            if (event instanceof Event.Asking asking) {
                asking.question().answer("Skip it.");
            }
        };

        assertThat(run("Go.")).isEqualTo(EndReason.DONE);
        assertThat(server.requests().get(3).toString()).contains("failed three times. Skip it.");
    }

    @Test
    void stopsAtTheLimitOnSteps() throws IOException {
        IntStream.range(0, 5).forEach(step -> server.calls("ls {\"path\":\".\"}"));

        assertThat(run(new Task("Go.").within(Limits.ofSteps(2)))).isEqualTo(EndReason.MAX_STEPS);
        assertThat(server.requests()).hasSize(2);
    }

    @Test
    void afterAnInterruptEveryCallHasAResultAndTheConversationGoesOn() throws IOException {
        server.calls("exec {\"command\":\"sleep 60\"}", "write {\"path\":\"a\",\"content\":\"x\"}")
                .says("Carrying on.");
        watcher = event -> {
            if (event instanceof Event.Called call && call.name().equals("write")) {
                Thread.currentThread().interrupt();
            }
        };

        assertThat(run("Go.")).isEqualTo(EndReason.INTERRUPTED);
        assertThat(results()).hasSize(2).allMatch(text -> text.contains("INTERRUPTED"));
        assertThat(root).isEmptyDirectory();
        assertThat(run("Carry on.")).isEqualTo(EndReason.DONE);
    }

    @Test
    void charactersThatArriveAByteAtATimeAreWrittenWhole() throws IOException {
        byte[] reply =
                json("data: {'choices':[{'delta':{'tool_calls':[{'function':{'name':'write','arguments':{'path':'a','content':'森林'}}}]},'finish_reason':'stop'}]}\n\n")
                        .getBytes(UTF_8);
        server.then(exchange -> {
                    exchange.sendResponseHeaders(200, 0);
                    for (byte each : reply) {
                        exchange.getResponseBody().write(each);
                        exchange.getResponseBody().flush();
                    }
                })
                .calls("exec {\"command\":\"printf '\\\\346\\\\243'; sleep 0.2; printf '\\\\256'\"}")
                .says("Done.");

        run("Go.");

        assertThat(Files.readString(root.resolve("a"))).isEqualTo("森林");
        assertThat(results().get(1)).startsWith("森\n");
    }
}
