package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.model.ScriptedServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest extends InProcess {
    @Test
    void applyShowsTheDiffAndUndoTakesItBack() {
        Result dry = tenon("x = 5\n# ... existing code ...\n", "apply", "a.py", "--dry-run");
        assertThat(dry.out()).isEqualTo("--- a/a.py\n+++ b/a.py\n@@ -1,2 +1,2 @@\n-x = 1\n+x = 5\n y = 2\n");
        assertThat(root.resolve("a.py")).hasContent("x = 1\ny = 2\n");

        assertThat(tenon("x = 5\n# ... existing code ...\n", "apply", "a.py").out())
                .isEqualTo(dry.out());
        assertThat(root.resolve("a.py")).hasContent("x = 5\ny = 2\n");

        assertThat(tenon("", "undo", "--list").out()).contains("apply  a.py +1 -1");
        assertThat(tenon("", "undo").code()).isZero();
        assertThat(root.resolve("a.py")).hasContent("x = 1\ny = 2\n");
    }

    @Test
    void anEditFileMayBeSavedAsWindowsDoes() throws IOException {
        Files.write(root.resolve("edit.txt"), "\uFEFFx = 1\r\ny = 3\r\n".getBytes(UTF_16LE));

        assertThat(tenon("", "apply", "a.py", "--edit", "edit.txt").code()).isZero();
        assertThat(root.resolve("a.py")).hasBinaryContent("x = 1\ny = 3\n".getBytes(UTF_8));
    }

    @Test
    void aRefusalExitsWithOneAndPrintsNoResult() {
        assertThat(tenon("# ... existing code ...\n", "apply", "a.py"))
                .matches(result -> result.code() == 1
                        && result.out().isEmpty()
                        && result.err().contains("only markers"));
        assertThat(tenon("# ... existing code ...\n", "apply", "a.py", "--json").out())
                .startsWith("{\"ok\":false,\"error\":{\"code\":\"INVALID_ARGUMENT\"");
    }

    @Test
    void aBatchAnswersEveryLineEvenABadOne() {
        Result result = tenon(
                "{\"id\":7,\"path\":\"a.py\",\"original\":\"x = 1\",\"update\":\"x = 2\"}\nnonsense\n\n{\"id\":\"b\"}",
                "apply",
                "--batch");

        assertThat(result.out().lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("{\"id\":7,\"status\":\"applied\",\"merged\":\"x = 2\",\"micros\":"),
                        line -> assertThat(line).contains("refused", "not valid JSON"),
                        line -> assertThat(line).contains("\"id\":\"b\"", "refused"));
    }

    @Test
    void callAnswersWithEnvelopesAndNamesTheFlagThatWouldAllow() {
        Result result = tenon(
                "{\"tool\":\"find\",\"arguments\":{\"pattern\":\"*.py\"}}\n{\"tool\":\"exec\",\"arguments\":{\"command\":\"make\"}}\n[]\n",
                "call");

        assertThat(result.out().lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .isEqualTo(
                                        "{\"ok\":true,\"summary\":\"Found 1 file.\",\"data\":{\"paths\":[\"a.py\"]},\"meta\":{\"truncated\":false}}"),
                        line -> assertThat(line).contains("DENIED", "--allow 'exec(make)'"),
                        line -> assertThat(line).contains("INVALID_ARGUMENT"));
    }

    @Test
    void theWorkspaceCanBeNamedBeforeOrAfterTheSubcommand() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("other")).resolve("b.txt"), "walrus\n");

        assertThat(tenon("", "-C", "../other", "grep", "wal+rus").out()).isEqualTo("b.txt:1:walrus\n");
        assertThat(tenon("", "search", "walrus", "-C", "../other").out()).isEqualTo("b.txt:1-1\nwalrus\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "aply",
                "apply",
                "call --mode yolo",
                "call --allow git",
                "call -C nowhere",
                "run x --model gpt",
                "run --model ollama/a",
                "run x --max-time soon",
                "run x --model ollama/a --effort much",
                "run x --model ollama/a --temperature 9",
                "run x --resume a --continue",
                "sessions show",
                "run x --model openai/a",
                "run x --model openai/a --base-url nonsense"
            })
    void wrongUsageExitsWithTwoAndNoStackTrace(String line) {
        Result result = tenon("", line.split(" "));

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).startsWith("tenon: ").doesNotContain("Exception");
    }

    @Test
    void withoutAModelRunSaysInThreeLinesHowToSetOne() throws IOException {
        try (ScriptedServer local = new ScriptedServer()) {
            environment.putAll(Map.of("OLLAMA_HOST", local.url(), "LMSTUDIO_BASE_URL", local.url()));

            assertThat(tenon("", "run", "Fix it").err().lines()).hasSize(3).anyMatch(line -> line.contains("ollama/"));
        }
    }

    @Test
    void runPrintsTheAnswerAsItsResultAndCallsBesideIt() throws IOException {
        try (ScriptedServer server =
                new ScriptedServer().calls("read {\"path\":\"a.py\"}").says("It is \u001B[2Jfine.")) {
            Result result = tenon("", "run", "Look", "--model", "openai/small", "--base-url", server.url());

            assertThat(result)
                    .isEqualTo(new Result(0, "It is ␛[2Jfine.\n", "> read a.py\n  Read lines 1-2 of 2 in a.py.\n"));
        }
    }

    @Test
    void aRefusedEditGoesToTheConfiguredApplyModel() throws IOException {
        try (ScriptedServer server = new ScriptedServer().says("x = 1\nprint(0)\ny = 2\n")) {
            environment.putAll(Map.of("TENON_APPLY_BASE_URL", server.url(), "TENON_APPLY_MODEL", "merger"));

            assertThat(tenon(
                                    "# ... existing code ...\nprint(0)\n# ... existing code ...",
                                    "apply",
                                    "a.py",
                                    "--instruction",
                                    "Print.")
                            .code())
                    .isZero();

            assertThat(root.resolve("a.py")).hasContent("x = 1\nprint(0)\ny = 2\n");
            assertThat(server.requests().get(0).get("messages"))
                    .singleElement()
                    .extracting(message -> message.get("content").asText())
                    .isEqualTo(
                            "<instruction>Print.</instruction>\n<code>x = 1\ny = 2\n</code>\n<update># ... existing code ...\nprint(0)\n# ... existing code ...</update>");
        }
    }

    @Test
    void aProjectsSettingsWaitForTrustAndARunSaysWhatItWouldHaveAsked() throws IOException {
        Files.writeString(
                Files.createDirectory(root.resolve(".tenon")).resolve("settings.json"),
                "{\"allow\": [\"exec(touch)\"]}");
        String touch = "exec {\"command\":\"touch a\"}";
        try (ScriptedServer server =
                new ScriptedServer().calls(touch).says("No.").calls(touch).says("Yes.")) {
            String[] run = {"run", "Go", "--json", "--model", "openai/small", "--base-url", server.url()};

            Result before = tenon("", run);
            assertThat(before.err()).contains("ignoring allow", "tenon trust");
            assertThat(before.out()).contains("\"permission_required\"", "\"rules\":[\"exec(touch a)\"]");
            assertThat(tenon("n\n", "trust").code()).isEqualTo(1);
            assertThat(tenon("y\n", "trust").out()).contains("exec(touch)", "Trusted");

            assertThat(tenon("", run).err()).isEmpty();
            assertThat(root.resolve("a")).exists();
        }
    }

    @Test
    void aPersonCanOpenASecretThatTheyNameButNoSearchComesAcrossIt() throws IOException {
        Files.writeString(root.resolve(".env"), "PORT=1\n");

        assertThat(tenon("PORT=2\n", "apply", ".env").code()).isZero();
        assertThat(tenon("", "grep", "PORT", ".env").out()).isEqualTo(".env:1:PORT=2\n");
        assertThat(tenon("", "grep", "PORT").out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "serach x|Did you mean `search`?",
                "sessions shwo x|Did you mean `show`?",
                "--deny exec run x|options go after the command",
                "run x --mode ful|use one of",
                "apply a b|one word too many"
            })
    void aMistypedLineIsToldWhatWasMeant(String line, String message) {
        Result result = tenon("", line.split(" ", -1));

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains(message, "--help");
    }

    @Test
    void eachCommandHasHelpThatFitsATerminalAndIsCompleted() {
        List<String> commands = tenon("", "--complete", "").out().lines().toList();

        assertThat(commands)
                .contains("run", "doctor")
                .allSatisfy(command -> assertThat(
                                tenon("", command, "--help").out().lines().toList())
                        .allMatch(line -> line.length() <= 80)
                        .first()
                        .asString()
                        .startsWith("Usage: tenon " + command));
        assertThat(tenon("", "--complete", "sessions", "e").out()).isEqualTo("export\n");
        assertThat(tenon("", "--complete", "run", "--mode", "a").out()).isEqualTo("ask\nauto\n");
        assertThat(tenon("", "--complete", "apply", "a.py", "--d").out()).isEqualTo("--dry-run\n");
        assertThat(tenon("", "--complete", "apply", "--edit", "").out()).isEmpty();
    }

    @Test
    void callsThatPowerShellSavedAreAllRun() {
        String call = "{\"tool\":\"write\",\"arguments\":{\"path\":\"%s\",\"content\":\"é\"}}\r\n";

        Result result = tenon(
                ("\uFEFF" + call.formatted("b") + call.formatted("c")).getBytes(StandardCharsets.UTF_16LE), "call");

        assertThat(result.out().lines()).hasSize(2).allMatch(line -> line.startsWith("{\"ok\":true"));
        assertThat(root.resolve("c")).content(UTF_8).isEqualTo("é");
    }

    @Test
    void aFolderBelowAProjectIsToldOfItsSettingsAndTheDoctorOfAMissingProgram() throws IOException {
        Files.createDirectory(root.resolve(".git"));
        Files.writeString(
                Files.createDirectory(root.resolve(".tenon")).resolve("settings.json"),
                "{\"linters\":[{\"files\":\"*\",\"command\":[\"no-such -x\"]}]}");
        Files.createDirectory(root.resolve("sub"));
        tenon("", "trust", "--yes");

        assertThat(tenon("", "-C", "sub", "call").err()).contains("do not hold in this folder");
        assertThat(tenon("", "doctor", "--model", "ollama/any").out()).contains("'no-such -x', which is not found");
    }
}
