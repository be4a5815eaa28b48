package dev.tenon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest extends AgentTestBase {
    private static UnaryOperator<String> upTo(String type) {
        return text -> text.substring(0, text.indexOf('\n', text.indexOf("{\"type\":\"" + type)) + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"assistant", "started"})
    void aCallWithoutAResultIsClosedAsUnknownAndNotRunAgain(String lastLine) throws IOException {
        server.calls(json("exec {'command':'echo x >> ran'}"), json("exec {'command':'echo y >> ran'}"))
                .says("Done.")
                .says("Back.");
        run("Go.");
        reopen(upTo(lastLine));

        assertThat(sessions.list(problem -> {}))
                .extracting(StoredConversation::id)
                .containsExactly(log.id());
        assertThat(run("")).isEqualTo(EndReason.DONE);
        assertThat(sent()).containsSubsequence("outcome is unknown", "did not run");
        assertThat(root.resolve("ran")).hasContent("x\ny");
    }

    @Test
    void aLogThatIsTornAnywhereResumesWithAValidHistory() throws IOException {
        server.calls(json("write {'path':'a','content':'森'}"), json("read {'path':'a'}"))
                .calls(json("ls {'path':'.'}"))
                .says("Done.");
        run("Go.");
        String whole = logged();
        Random random = new Random(1);
        for (int cut = 0; cut < 25; cut++) {
            int length = random.nextInt(whole.indexOf('\n'), whole.length());
            reopen(text -> whole.substring(0, length));
            server.says("Back.");

            assertThat(run("Carry on.")).as("cut at %d", length).isEqualTo(EndReason.DONE);
            try (Stream<LogLine> lines = log.stored().allLines()) {
                assertThat(lines.count()).isEqualTo(logged().lines().count());
            }
        }
    }

    @Test
    void aDamagedLineInTheMiddleCostsOnlyItself() throws IOException {
        server.calls(json("ls {'path':'.'}")).says("Done.").says("Back.");
        run("Go.");
        reopen(text -> text.replace("{\"type\":\"tool_result", "\0\0\0"));

        assertThat(run("More.")).isEqualTo(EndReason.DONE);
        assertThat(sent()).containsSubsequence("Go.", "was lost", "Done.", "More.");
    }

    @Test
    void aPendingQuestionIsAskedAgainAndTheEditNeedsNoSecondRead() throws IOException {
        Files.writeString(root.resolve("a.txt"), "old\n");
        ToolboxSetup asking = new ToolboxSetup(root, home)
                .permissions(new Permissions(Mode.ASK))
                .attended();
        use(asking);
        server.calls(json("read {'path':'a.txt'}"))
                .calls(json("edit {'path':'a.txt','oldText':'old','newText':'new'}"))
                .says("Denied.")
                .says("Done.");
        Queue<Answer> answers = new ArrayDeque<>(List.of(new Answer.Deny(""), Answer.Allow.ONCE));
        watcher = event -> {
            if (event instanceof Event.PermissionRequired required) {
                required.request().answer(answers.remove());
            }
        };
        run("Go.");
        reopen(upTo("waiting"));
        use(asking);

        assertThat(run("And hurry.")).isEqualTo(EndReason.DONE);
        assertThat(root.resolve("a.txt")).hasContent("new");
        assertThat(sent()).containsSubsequence("Changed a.txt", "And hurry.");
    }

    @Test
    void aFileThatChangedBeforeTheResumeMustBeReadAgain() throws IOException {
        Files.writeString(root.resolve("a.txt"), "old\n");
        server.calls(json("read {'path':'a.txt'}"))
                .says("Read.")
                .calls(json("write {'path':'a.txt','content':'new'}"))
                .says("Done.");
        run("Read.");
        Files.writeString(root.resolve("a.txt"), "the user's\n");
        reopen(text -> text);

        run("Write.");

        assertThat(results().get(0)).contains("STALE");
    }

    @Test
    void loneSurrogatesAreMendedWhenWrittenAndWhenLoadedAndKeysAreNeverStored() throws IOException {
        Files.writeString(root.resolve("long.txt"), "a".repeat(39_999) + "🦉" + "b".repeat(100));
        server.calls(json("read {'path':'long.txt'}"), json("exec {'command':'printf sk-0123456789; echo abcdef'}"))
                .says("Done.")
                .says("Back.");
        run("Half \uD83E and " + KEY);
        assertThat(logged()).doesNotContain(KEY, "a\uFFFD").contains("Half \uFFFD and [withheld: OPENAI_API_KEY]");
        reopen(text -> text.replace("Done.", "Owl \\ud83e."));

        run("More.");

        assertThat(sent()).contains("Owl \uFFFD.").doesNotContain(KEY);
    }

    @Test
    void aConversationHasOneWriterAtATime() throws IOException {
        assertThatThrownBy(() -> sessions.open(log.stored())).hasMessageContaining("open in another Tenon");
        log.close();
        log = sessions.open(log.stored());
    }

    @Test
    void aRewindTakesBackTurnsAndTheirEditsOrNothing() throws Exception {
        for (String text : List.of("one", "two", "three")) {
            server.calls(
                            json("write {'path':'a','content':'" + text + "'}"),
                            json("write {'path':'" + text + "','content':'x'}"))
                    .says("Done.");
            run("Say " + text);
        }
        Files.writeString(root.resolve("two"), "mine");
        assertThatThrownBy(() -> agent.rewind(2, true)).hasMessageContaining("two has been changed since");
        assertThat(log.stored().turns()).hasSize(3);
        Files.writeString(root.resolve("two"), "x");

        agent.rewind(2, true);
        server.says("Again.");
        run("Say four");

        assertThat(root.toFile().list()).containsExactlyInAnyOrder("a", "one");
        assertThat(root.resolve("a")).hasContent("one");
        assertThat(sent()).contains("Say one", "Say four").doesNotContain("two", "three");
        assertThat(logged()).contains("Say three");
    }

    @Test
    void aForkGoesOnApartFromItsParent() throws IOException {
        server.says("A.").says("B.").says("C.");
        run("First");
        run("Second");
        StoredConversation parent = log.stored();
        String before = logged();
        StoredConversation fork = sessions.fork(parent, OptionalInt.of(2));
        log.close();
        log = sessions.open(fork);
        use(new ToolboxSetup(root, home));

        run("Third");

        assertThat(sent()).containsSubsequence("First", "A.", "Third").doesNotContain("Second");
        assertThat(parent.path()).hasContent(before);
    }

    @Test
    void versionOneOpensWholeAndIsStillWhatIsWritten() throws IOException {
        String fixture;
        try (InputStream stored = getClass().getResourceAsStream("format-1.jsonl")) {
            fixture = new String(stored.readAllBytes(), UTF_8);
        }
        Files.writeString(home.resolve("sessions/old.jsonl"), fixture);
        try (Stream<LogLine> lines = sessions.find("old").allLines()) {
            List<LogEntry> entries = lines.map(LogLine::entry).toList();
            assertThat(entries.stream().map(Object::getClass).distinct())
                    .hasSameSizeAs(LogEntry.class.getPermittedSubclasses());
            for (LogEntry entry : entries.subList(1, entries.size())) {
                log.append(entry);
            }
        }
        assertThat(logged().replaceAll(",\"time\":\"[^\"]+\"", "").lines().skip(1))
                .containsExactlyElementsOf(fixture.replaceAll(",\"time\":\"[^\"]+\"", "")
                        .lines()
                        .skip(1)
                        .toList());
        reopen(text -> fixture);
        server.says("Back.");

        run("More.");

        assertThat(sent())
                .containsSubsequence("Fix a.txt", "image/png", "I read a.txt.", "Fixed.", "More.")
                .doesNotContain("Never mind");
    }

    @Test
    void aLogFromALaterReleaseIsRefusedAndLeftAlone() throws IOException {
        Files.writeString(home.resolve("sessions/next.jsonl"), json("{'type':'session','version':2}\n"));

        assertThatThrownBy(() -> sessions.find("next")).hasMessageContaining("Upgrade");
    }

    @Test
    void aKeyInAFileIsNeverReplacedByItsMark() throws IOException {
        Files.writeString(root.resolve("a.txt"), "key=" + KEY + "\n");
        server.calls(json("read {'path':'a.txt'}"))
                .calls(json("write {'path':'a.txt','content':'key=[withheld: OPENAI_API_KEY]'}"))
                .says("Done.");

        run("Go.");

        assertThat(root.resolve("a.txt")).hasContent("key=" + KEY);
        assertThat(sent()).contains("Edit around that line").doesNotContain(KEY);
    }
}
