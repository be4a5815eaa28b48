package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.model.catalog.Provider;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest extends WithModel {

    @Test
    void standardInputIsTheTaskOrIsAddedToIt() {
        server.says("A").says("B");

        tenon("Only this\n", "run");
        tenon("a diff\n", "run", "Review");

        assertThat(server.requests())
                .extracting(request -> request.at("/messages/1/content").asText())
                .containsExactly("Only this", "Review\n\n<stdin>\na diff\n</stdin>");
    }

    @Test
    void withASchemaTheOutputIsOnlyAnAnswerThatFitsIt() throws IOException {
        Files.write(
                root.resolve("s.json"),
                "\uFEFF{\"required\":[\"n\"],\"properties\":{\"n\":{\"type\":\"number\"}}}".getBytes(UTF_16LE));
        server.says("Sure!")
                .says("{\"n\": \"one\"}")
                .says("Here:\n```json\n{\"n\": 10.0}\n```")
                .says("{}")
                .says("{}")
                .says("{}");

        assertThat(tenon("", "run", "Count", "--schema", "s.json").out()).isEqualTo("{\"n\":10.0}\n");
        assertThat(server.requests().get(2).toString()).contains("/n: string found");
        assertThat(tenon("", "run", "Count", "--schema", "s.json"))
                .matches(result -> result.code() == 1 && result.out().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"{", "", "[]", "{'type':'text'}", "{'$ref':'URL'}", "{'$schema':'URL'}"})
    void aBadSchemaIsWrongUsageAndNothingIsFetchedForIt(String schema) throws IOException {
        Files.writeString(root.resolve("s.json"), schema.replace('\'', '"').replace("URL", server.url()));

        assertThat(tenon("", "run", "Count", "--schema", "s.json").code()).isEqualTo(2);
        assertThat(server.requests()).isEmpty();
    }

    @Test
    void theLimitOnCostNeedsAPriceWhichTheSettingsCanGive() throws IOException {
        assertThat(tenon("", "run", "Go", "--max-cost", "1").err()).contains("price of openai/small, which is unknown");
        settings("{'models':{'openai/small':{'price':{'input':6000,'output':0},'temperature':0.5,'effort':'low'}}}");
        IntStream.range(0, 5).forEach(step -> server.calls("ls {\"path\":\".\"}"));

        Result result = tenon("", "run", "Go", "--max-cost", "1", "--json", "--effort", "high");

        assertThat(result.out()).contains("\"cost\":0.6", "\"reason\":\"max_cost\"");
        assertThat(server.requests())
                .hasSize(2)
                .allMatch(request -> request.toString().contains("\"temperature\":0.5,\"reasoning_effort\":\"high\""));
        settings("{'models':{'openai/small':{'windw':9000}}}");
        assertThat(tenon("", "run", "Go").err()).contains("settings.json", "`window`");
    }

    @Test
    @Timeout(60)
    void theLimitOnTimeEndsAWaitForTheModel() {
        server.then(exchange -> new CountDownLatch(1).await());

        Result result = tenon("", "run", "Go", "--max-time", "1s");

        assertThat(result.code()).isEqualTo(1);
        assertThat(result.err()).contains("limit on time", "--resume");
    }

    @Test
    void picturesReachTheModelFromTheCommandLineAndFromRead() throws IOException {
        Files.write(root.resolve("a.gif"), "GIF89a\0\0\1\0\0".getBytes(UTF_8));
        server.calls("read {\"path\":\"a.gif\"}").says("Seen.");

        assertThat(tenon("", "run", "Look", "--image", "a.gif", "--json").out()).doesNotContain("R0lGOD");
        assertThat(server.requests().get(1).findValuesAsText("url"))
                .hasSize(2)
                .allMatch(url -> url.startsWith("data:image/gif;base64,R0lGOD"));
        assertThat(tenon("", "run", "Look", "--image", "a.py").err()).contains("is not a PNG");
    }

    @Test
    void noProvidersKeyReachesACommand() {
        Arrays.stream(Provider.values()).forEach(provider -> environment.put(provider.keyVariable(), "secret"));
        server.calls("exec {\"command\":\"env\"}").says("Done.");

        assertThat(tenon("", "run", "Go", "--mode", "full", "--json").out())
                .contains("TENON_HOME=")
                .doesNotContain("=secret");
    }

    @Test
    void aConversationIsListedShownResumedForkedAndRewound() throws IOException {
        server.says("Hello.")
                .calls("write {\"path\":\"new.txt\",\"content\":\"```\"}")
                .says("Written.");
        tenon("", "run", "Greet me");
        environment.keySet().removeAll(Set.of("TENON_MODEL", "OPENAI_BASE_URL"));
        String id = new ObjectMapper()
                .readTree(tenon("", "sessions", "--json").out())
                .at("/0/id")
                .asText();

        assertThat(tenon("", "run", "--resume", id.substring(id.length() - 6), "Write it")
                        .out())
                .isEqualTo("Written.\n");
        assertThat(tenon("", "run", "--continue").err()).contains("has its answer already");
        assertThat(tenon("", "sessions").out()).contains(id, "Greet me").hasLineCount(1);
        assertThat(tenon("", "sessions", "show", id).out())
                .containsSubsequence("## Turn 1", "> Greet me", "Hello.", "## Turn 2", "````\nwrite");
        assertThat(new ObjectMapper()
                        .readTree(tenon("", "sessions", "export", id, "--format", "openai")
                                .out())
                        .findValuesAsText("role"))
                .containsExactly("user", "assistant", "user", "assistant", "tool", "assistant");

        String fork = tenon("", "sessions", "fork", id).out().strip();
        assertThat(tenon("", "sessions", "rewind", fork, "3").err()).contains("no turn 3");
        assertThat(tenon("", "sessions", "rewind", fork, "2").out()).contains("Deleted new.txt");
        assertThat(tenon("", "sessions", "export", fork).out()).doesNotContain("Write it");
        assertThat(tenon("", "sessions", "export", id).out()).contains("Write it");
    }

    @Test
    void theOutputHasOnlyWholeRepliesAndJoinsOneThatWasCutOff() {
        server.responds(200, "data: {\"choices\":[{\"delta\":{\"content\":\"void\"}}]}\n\n")
                .says("")
                .streams("{\"choices\":[{\"delta\":{\"content\":\"One, t\"},\"finish_reason\":\"length\"}]}")
                .says("wo.");

        Result result = tenon("", "run", "Count");

        assertThat(result.out()).isEqualTo("One, two.\n");
        assertThat(result.err()).containsSubsequence("Trying again", "The answer is empty");
        assertThat(tenon("", "run", "--continue", "--json").out()).contains("\"answer\":\"One, two.\"");
    }

    @Test
    void severalWordsStartTheChatAndANearMissOfACommandDoesNot() {
        server.says("On it.");

        assertThat(tenon("", "fix the cart").out()).contains("> fix the cart", "On it.");
        assertThat(tenon("", "serach", "the cart"))
                .returns(2, Result::code)
                .extracting(Result::err)
                .asString()
                .contains("`search`");
        assertThat(server.requests()).hasSize(1);
    }
}
