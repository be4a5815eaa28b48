package dev.tenon.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The slips that small models make. */
class WeakModelsTest extends WithModel {
    private static final String READ = "read {'path': 'a.py'}";

    @Test
    void argumentsWithOnePlainReadingAreTaken() throws IOException {
        write(
                root.resolve("long.txt"),
                IntStream.rangeClosed(1, 60)
                        .mapToObj(line -> "line " + line + "\n")
                        .collect(joining()));
        inTurn(
                        "read {'path': 'long.txt', 'offset': '40', 'limit': '10', 'column': ''}",
                        "write {'path': 'boat.json', 'content': {'crew': 4}}",
                        "write {'path': 'version', 'content': 1.10}",
                        "grep {'pattern': 2, 'filesOnly': 'True', 'exclude': '*.txt'}",
                        "apply_many {'edits': '[{\\'path\\': \\'b.py\\', \\'update\\': \\'z = 3\\'}]'}",
                        "read {'path': 'a.py', 'offset': 'forty'}",
                        "exec {'command': ['echo', 'a b']}")
                .says("Done.");

        assertThat(task("--mode", "full").outcomes())
                .containsExactly("ok", "ok", "ok", "ok", "ok", "INVALID_ARGUMENT", "INVALID_ARGUMENT");

        assertThat(results().get(0))
                .startsWith("40\tline 40\n")
                .contains("49\tline 49")
                .doesNotContain("line 50");
        assertThat(root.resolve("boat.json")).hasContent("{\n  \"crew\": 4\n}");
        assertThat(root.resolve("version")).hasContent("1.10");
        assertThat(results().get(3)).isEqualTo("a.py");
    }

    @Test
    void aScriptGetsNoSuchHelp() {
        assertThat(tenon(json("{'tool': 'read', 'arguments': {'path': 'a.py', 'offset': '1'}}"), "call")
                        .out())
                .contains("INVALID_ARGUMENT");
    }

    @Test
    void aCallInTheTextRunsUnderTheUsualPermissions() {
        String call =
                "Logging it.\n<function=write>\n<parameter=path>\nlog.txt\n</parameter>\n<parameter=content>\nahoy\n</parameter>\n</function>";
        server.says(call).says("Done.").says(call).says("Done.");

        assertThat(task("--mode", "read-only").outcomes()).containsExactly("DENIED");
        assertThat(task().outcomes()).containsExactly("ok");
        assertThat(root.resolve("log.txt")).hasContent("ahoy");
    }

    @Test
    void anEmptyReplyIsNeverTheAnswer() {
        inTurn(READ).says("").says("It sets x.");
        assertThat(task().ofType("end").get(0).get("answer").asText()).isEqualTo("It sets x.");

        inTurn(READ).says("").says(" ").says("");
        Ran ran = task();
        assertThat(ran.code()).isEqualTo(1);
        assertThat(ran.ofType("error").toString()).contains("The answer is empty.");
    }

    @Test
    void aCircleOfCallsThatSucceedGetsANoteAndThenAStop() {
        IntStream.range(0, 8).forEach(round -> inTurn(READ, "grep {'pattern': 'x'}"));

        assertThat(task().ofType("end").get(0).get("reason").asText()).isEqualTo("stuck");

        assertThat(server.requests()).hasSize(10);
        assertThat(sent(6, "user")).anyMatch(text -> text.contains("the same result three times"));
    }

    @Test
    void pollingAJobIsNoCircle() {
        inTurn("exec {'command': 'sleep 60', 'background': true}");
        IntStream.range(0, 7)
                .forEach(round -> server.thenAnswers(
                        request -> json("<function=process>{'action': 'poll', 'sessionId': '%s'}</function>")
                                .formatted(request.toString().replaceFirst(".*?Running as job (\\w+).*", "$1"))));
        server.says("Done.");

        Ran ran = task("--mode", "full");

        assertThat(ran.outcomes()).hasSize(8).containsOnly("ok");
        assertThat(ran.code()).isZero();
    }

    @Test
    void aPromptThatTheServerCutIsNoticed() throws IOException {
        write(root.resolve("AGENTS.md"), "Keep to the style of the project. ".repeat(900));
        server.streams(json(
                "{'choices':[{'delta':{'content':'Done.'},'finish_reason':'stop'}],'usage':{'prompt_tokens':4096}}"));

        assertThat(task().notices()).singleElement().asString().contains("probably cut the prompt", "within 4096");
    }
}
