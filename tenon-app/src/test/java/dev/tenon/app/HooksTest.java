package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.settings.Hook;
import dev.tenon.web.internal.fetch.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HooksTest extends WithModel {
    private final ObjectNode hooks = JsonNodeFactory.instance.objectNode();

    private ObjectNode hook(String event, String matcher, String command) {
        return hooks.withArray(event)
                .addObject()
                .put("matcher", matcher)
                .putArray("hooks")
                .addObject()
                .put("type", "command")
                .put("command", command);
    }

    private Ran hooked(String... options) throws IOException {
        write(folder.resolve("home/settings.json"), "{\"hooks\":" + hooks + "}");
        return task(options);
    }

    @Test
    void eachEventComesAsJsonInClaudeCodesShape() throws IOException {
        Stream.of(Hook.Event.values()).forEach(event -> hook(event.toString(), "", "cat >> ../events"));
        inTurn("read {'path':'a.py'}", "exec {'command':'make'}").says("Done");

        Ran ran = hooked();

        List<JsonNode> events = Files.readAllLines(folder.resolve("events")).stream()
                .map(WithModel::parse)
                .toList();
        assertThat(events)
                .extracting(event -> event.get("hook_event_name").asText())
                .containsExactly(
                        "SessionStart",
                        "UserPromptSubmit",
                        "PreToolUse",
                        "PostToolUse",
                        "PreToolUse",
                        "PermissionRequest",
                        "PostToolUseFailure",
                        "Stop",
                        "SessionEnd");
        assertThat(events).allMatch(event -> event.get("session_id").asText().equals(ran.session()));
        assertThat(events.get(1).get("prompt").asText()).isEqualTo("Do it");
        assertThat(events.get(3).at("/tool_input/file_path").asText())
                .isEqualTo(root.toRealPath().resolve("a.py").toString());
        assertThat(events.get(3).at("/tool_response/text").asText()).startsWith("x = 1");
        assertThat(events.get(7).get("last_assistant_message").asText()).isEqualTo("Done");
    }

    @Test
    void aHookCanVetoButNotPermit() throws IOException {
        hook("PreToolUse", "Bash", "grep -q '\"tool_name\":\"Bash\".*touch' && echo No touching >&2 && exit 2; exit 0");
        hook("PreToolUse", "write", json("echo \\{\\'hookSpecificOutput\\':\\{\\'permissionDecision\\':\\'deny\\'}}"));
        hook("PreToolUse", "read", json("echo \\{\\'hookSpecificOutput\\':\\{\\'permissionDecision\\':\\'allow\\'}}"));
        write(root.resolve(".env"), "A=1");
        inTurn(
                        "exec {'command':'touch b'}",
                        "write {'path':'b','content':'x'}",
                        "read {'path':'.env'}",
                        "exec {'command':'echo $(pwd)'}")
                .says("Done");

        assertThat(hooked("--mode", "full").outcomes()).containsExactly("DENIED", "DENIED", "DENIED", "ok");
        assertThat(results().get(0)).contains("No touching");
        assertThat(root.resolve("b")).doesNotExist();
    }

    @Test
    void aHookForClaudeCodesEditSeesEachFileAndItsFields() throws IOException {
        hook(
                "PreToolUse",
                "Edit|Write",
                "grep -qE 'file_path.:[^,]*lock[.]txt|new_string.:[^,]*eval' && exit 2; exit 0");
        inTurn(
                        "apply_many {'edits':[{'path':'b.txt','update':'b'},{'path':'lock.txt','update':'c'}]}",
                        "edit {'path':'a.py','oldText':'1','newText':'eval(1)'}",
                        "apply {'path':'b.txt','update':'b'}")
                .says("Done");

        assertThat(hooked().outcomes()).containsExactly("DENIED", "DENIED", "ok");
    }

    @Test
    void hooksAddContextAndSendTheModelBackAFewTimes() throws IOException {
        hook("SessionStart", "startup", "echo On branch main");
        hook("PostToolUse", "Read", "echo Mind the tabs >&2; exit 2");
        hook("Stop", "", "echo Tests fail >&2; exit 2");
        inTurn("read {'path':'a.py'}").says("1").says("2").says("3").says("4");

        assertThat(hooked().code()).isZero();
        assertThat(sent(0, "user").toString()).contains("On branch main");
        assertThat(results().get(0)).contains("Mind the tabs");
        assertThat(sent(4, "user"))
                .filteredOn(text -> text.contains("Tests fail"))
                .hasSize(3);
    }

    @Test
    void aPromptThatIsHeldBackIsNeitherSentNorStored() throws IOException {
        hook("UserPromptSubmit", "", "echo It has a secret >&2; exit 2");

        assertThat(hooked().ofType("error").toString()).contains("It has a secret");
        assertThat(server.requests()).isEmpty();
        assertThat(folder.resolve("home/sessions")).isEmptyDirectory();
    }

    @Test
    void aHookThatHangsOrFailsCostsAWarning() throws IOException {
        hook("PreToolUse", "", "sleep 600").put("timeout", 1);
        hook("PostToolUse", "", "no-such-program");
        inTurn("read {'path':'a.py'}").says("Done");

        Ran ran = hooked();

        assertThat(ran.outcomes()).containsExactly("ok");
        assertThat(ran.notices())
                .satisfiesExactly(
                        slow -> assertThat(slow).contains("more than 1 s"),
                        broken -> assertThat(broken).contains("exit code 127"));
    }

    @Test
    void aProjectsHooksWaitForTrust() throws IOException {
        hook("SessionStart", "", "touch ran");
        write(root.resolve(".tenon/settings.json"), "{\"hooks\":" + hooks + "}");
        server.says("Done");

        assertThat(task().err()).contains("ignoring hooks");
        assertThat(root.resolve("ran")).doesNotExist();
    }

    @Test
    void chatServicesGetInertTextWithoutSecretsWithinTheirLimits() throws IOException {
        try (Site site = new Site().page("/s", "").page("/d", "").page("/t", "")) {
            settings(
                    "{'webhooks':[{'type':'slack','url':'%s'},{'type':'discord','url':'%s'},{'type':'telegram','chatId':'7','url':'%s'}]}"
                            .formatted(site.url("/s"), site.url("/d"), site.url("/t")));
            environment.put("DB_PASSWORD", "correct horse");
            server.says("<!channel> @everyone correct horse ghp_" + "a".repeat(30)
                    + " https://me:pw@a.test token=abcdef12 curl -u me:abcdef12 DB_PASS=abcdef12 SECRET_KEY_BASE=abcdef12 mysql -pabcdef12 "
                    + "😀&".repeat(3000));

            task();

            Map<String, JsonNode> bodies =
                    site.visits().stream().collect(Collectors.toMap(Site.Visit::target, visit -> parse(visit.body())));
            assertThat(bodies.values())
                    .hasSize(3)
                    .allSatisfy(body -> assertThat(body.toString())
                            .contains("Stop (done)")
                            .doesNotContain("@everyone", "horse", "ghp_", ":pw", "abcdef12"));
            assertThat(bodies.get("/s").get("text").asText())
                    .contains("&lt;!channel&gt;")
                    .hasSizeBetween(3990, 4000);
            assertThat(bodies.get("/d").get("content").asText()).hasSizeBetween(1990, 2000);
            assertThat(bodies.get("/d").get("allowed_mentions")).hasToString("{\"parse\":[]}");
            assertThat(bodies.get("/t").get("text").asText()).hasSizeBetween(4090, 4096);
        }
    }

    @Test
    void eventsKeepTheirOrderThroughA429AndNeverHoldTheTaskUp() throws IOException {
        CompletableFuture<Boolean> answered = new CompletableFuture<>();
        try (Site site = new Site()) {
            site.on("/hook", exchange -> {
                answered.join();
                exchange.getResponseHeaders().set("Retry-After", "0.1");
                exchange.sendResponseHeaders(site.visits().size() == 1 ? 429 : 204, -1);
            });
            settings("{'webhooks':[{'url':'" + site.url("/hook")
                    + "','events':['SessionStart','PostToolUse','Stop']}]}");
            environment.put("PWD", root.toString());
            inTurn("read {'path':'a.py'}").thenAnswers(request -> String.valueOf(answered.complete(true)));

            task();

            assertThat(site.visits())
                    .extracting(
                            visit -> parse(visit.body()).get("hook_event_name").asText())
                    .containsExactly("SessionStart", "SessionStart", "PostToolUse", "Stop");
            assertThat(site.visits().get(2).body()).doesNotContain("x = 1", "[secret]");
        }
    }

    @Test
    void theDoctorSendsATestEventOnlyWhenAskedAndKeepsTheUrlSecret() throws IOException {
        try (Site site = new Site().page("/good", "")) {
            settings("{'webhooks':[{'url':'" + site.url("/good") + "'},{'type':'slack','url':'" + site.url("/bad")
                    + "'}]}");

            assertThat(tenon("", "doctor").code()).isZero();
            assertThat(site.visits()).isEmpty();
            Result tested = tenon("", "doctor", "--test-webhooks");
            assertThat(tested.out())
                    .contains("took a test event", "status 404", "16 languages", "openai/small")
                    .doesNotContain("/bad");
            assertThat(tested.code()).isEqualTo(1);
        }
    }
}
