package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.model.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chat on a pipe, which is how a dumb terminal has it too. */
@Timeout(60)
class ChatTest extends InProcess {
    private static final String EDIT = "edit {\"path\":\"a.py\",\"oldText\":\"x = 1\",\"newText\":\"x = 5\"}";

    private ScriptedServer server;

    @BeforeEach
    void serve() throws IOException {
        server = new ScriptedServer();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private String chat(String... lines) {
        return tenon(String.join("\n", lines) + "\n", "--model", "openai/small", "--base-url", server.url())
                .out();
    }

    private String lastRequest() {
        return server.requests().get(server.requests().size() - 1).toString();
    }

    @Test
    void anAttachedFileCanBeEditedAfterItsDiffIsShownAndTheEditTakenBack() {
        server.calls(EDIT).says("Done.").says("Noted.");

        String screen = chat("Set x in @a.py:1, not @Override", "yes", "/diff", "/undo", "!echo seen", "And now?");

        assertThat(screen)
                .containsSubsequence(
                        "Attached: Read lines 1-1",
                        "1 -x = 1",
                        "1 +x = 5",
                        "[y]es",
                        "✓ edit a.py",
                        "> /diff",
                        "+x = 5",
                        "This undid",
                        "seen");
        assertThat(root.resolve("a.py")).hasContent("x = 1\ny = 2");
        assertThat(lastRequest()).contains("took back the last edits", "The user ran `echo seen`");
    }

    @Test
    void nobodyIsAskedAboutAnEditThatCannotLandAndARefusalCanHaveAReason() {
        server.calls(EDIT.replace("x = 1", "z"), "exec {\"command\":\"touch b\"}")
                .says("Done.");

        assertThat(chat("Go @a.py", "t", "Too risky."))
                .containsOnlyOnce("[y]es")
                .contains("$ touch b");
        assertThat(lastRequest()).contains("NOT_FOUND", "Too risky.");
    }

    @Test
    void anEditThatWouldNoLongerDoWhatWasShownDoesNotLand() {
        server.calls(EDIT, "write {\"path\":\"a.py\",\"content\":\"z = 1\\n\"}").says("Done.");

        chat("Go @a.py", "y", "y");

        assertThat(root.resolve("a.py")).hasContent("x = 5\ny = 2");
        assertThat(lastRequest()).contains("Call it again");
    }

    @Test
    void aPlanChangesNothingUntilItIsAccepted() {
        server.calls(EDIT).says("1. Set x.").says("1. Set x to 5.").calls(EDIT).says("Done.");

        String screen = chat("/mode edit", "/plan Set x in @a.py", "n", "Be exact", "y");

        assertThat(screen)
                .containsSubsequence(
                        "✗ edit a.py",
                        "Carry out this plan?",
                        "· plan ·",
                        "I accept the plan",
                        "✓ edit a.py",
                        "· edit ·");
        assertThat(root.resolve("a.py")).hasContent("x = 5\ny = 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "```python a.py|/apply",
                "In `a.py:1`:~```python|/apply",
                "```python~# a.py|/apply",
                "```sh~ls~```~```|/apply 2 a.py"
            })
    void inReadOnlyModeAProposedEditIsMergedOnRequestAndRewoundWithItsTurn(String start, String command) {
        server.says(start.replace('~', '\n') + "\nx = 5\n# ... existing code ...\n```");

        assertThat(chat("/mode read-only", "How?", command, "!cat a.py", "/rewind 1"))
                .contains("x = 5\ny = 2\nExit code 0", "Went back");
        assertThat(root.resolve("a.py")).hasContent("x = 1\ny = 2");
    }

    @Test
    void commandsChangeTheModelAndTheConversationAndMistakesCostOneLine() {
        server.calls("ask {\"question\":\"Which?\",\"choices\":[\"Tabs\",\"Spaces\"]}")
                .says("First answer.")
                .says("Second answer.");

        String screen = chat(
                "First",
                "2",
                "/modle",
                "/model anthropic/x",
                "/mode yolo",
                "/model openai/large",
                "/context",
                "/stats",
                "/compact",
                "/help",
                "/new",
                "/resume",
                "1",
                "Second",
                "/exit",
                "Never read");

        assertThat(screen)
                .containsSubsequence(
                        "2. Spaces",
                        "Did you mean `/model`?",
                        "needs a key",
                        "yolo",
                        "Instructions",
                        "Tokens per edit",
                        "/rewind",
                        "new conversation",
                        "First answer.",
                        "tenon --resume")
                .doesNotContain("Exception");
        assertThat(lastRequest()).contains("\"model\":\"large\"", "The user answered: Spaces");
        assertThat(tenon("", "sessions").out()).hasLineCount(1);
    }

    @Test
    void theFirstStartGuidesToAModelAndSavesALocalOne() {
        environment.putAll(Map.of("OLLAMA_HOST", server.url(), "LMSTUDIO_BASE_URL", server.url()));
        server.responds(404, "").responds(404, "").says("Hello.").says("Again.");

        assertThat(tenon("99\nllamacpp\n" + server.url() + "\nsmall\nHi\n").out())
                .containsSubsequence("Welcome", "ANTHROPIC_API_KEY", "is not a model", "Saved", "Hello.");
        assertThat(tenon("Hi\n").out()).contains("llamacpp/small", "Again.").doesNotContain("Welcome");
    }

    @Test
    void anOptionOfTheChatBeforeACommandIsRefusedAndNotIgnored() {
        assertThat(tenon("", "--deny", "write", "call"))
                .matches(result -> result.code() == 2 && result.err().contains("options go after the command"));
    }

    @Test
    void aSentenceIsARefusalWhateverItsFirstLetterAndTheQuestionShowsTheFolder() throws IOException {
        Files.createDirectory(root.resolve("sub"));
        server.calls("exec {\"command\":\"touch b\",\"cwd\":\"sub\"}").says("Done.");

        assertThat(chat("Go", "stop, do not")).contains("$ touch b\n  in sub");
        assertThat(root.resolve("sub")).isEmptyDirectory();
        assertThat(lastRequest()).contains("Permission was not given. stop, do not");
    }
}
