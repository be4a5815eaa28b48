package dev.tenon.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.model.provider.ModelSetup;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each vendor's service insists on. JSON is written with single quotes. */
class VendorRulesTest {
    private static final Message GO = new Message.User("Go");
    private static final String READ = "{'path':'a'}";

    private ScriptedServer server;

    @BeforeEach
    void serve() throws IOException {
        server = new ScriptedServer();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private static Model.Request request(String schema, Message... messages) throws IOException {
        return new Model.Request(
                "Be brief.",
                List.of(messages),
                List.of(new Model.ToolSpec("read", "Reads.", new ObjectMapper().readTree(schema.replace('\'', '"')))));
    }

    private static Message.Assistant ask(Model model, Message... messages) throws Exception {
        return model.send(request("{'type':'object'}", messages), delta -> {}).message();
    }

    private static Message resultOf(Message.Assistant reply) {
        return new Message.ToolOutput(reply.calls().get(0).id(), "text");
    }

    @Test
    void openAiSpeaksResponsesAtItsOwnAddressAlone() throws Exception {
        server.responds(200, Replies.responses("")).says("Done.");
        // As a proxy, the scripted server gets the request, and nothing leaves the machine.
        Map<String, String> proxied = Map.of("HTTP_PROXY", server.url());

        ask(
                new ModelSetup("openai/gpt-5.5", proxied)
                        .baseUrl("http://api.openai.com/v1")
                        .temperature(0.2)
                        .open(),
                GO);
        assertThat(server.sent("/temperature")).isEmpty();
        ask(server.model("openai/gpt-5.5").open(), GO);

        assertThat(server.targets()).containsExactly("http://api.openai.com/v1/responses", "/v1/chat/completions");
    }

    @Test
    void alternativesAtTheRootOfASchemaBecomeOneObject() throws Exception {
        server.responds(200, Replies.anthropic(""))
                .model("anthropic/claude-sonnet-5")
                .open()
                .send(
                        request(
                                "{'anyOf':[{'properties':{'id':{'type':'string'},'a':{}},'required':['id','a']},{'$ref':'#/$defs/b'}],"
                                        + "'$defs':{'b':{'properties':{'id':{'type':'integer'}},'required':['id']}}}",
                                GO),
                        delta -> {});

        assertThat(server.sent("/tools/0/input_schema/anyOf")).isEmpty();
        assertThat(server.sent("/tools/0/input_schema/properties") + server.sent("/tools/0/input_schema/required"))
                .isEqualTo("{'id':{'anyOf':[{'type':'string'},{'type':'integer'}]},'a':{}}['id']");
    }

    @Test
    void thinkingGoesBackOnlyAfterTheMessagesThatItFollowed() throws Exception {
        Model model = server.responds(200, Replies.anthropic(READ))
                .responds(200, Replies.anthropic(""))
                .responds(200, Replies.anthropic(""))
                .model("anthropic/claude-sonnet-5")
                .effort(Effort.HIGH)
                .open();
        Message.Assistant first = ask(model, GO);

        ask(model, GO, first, resultOf(first));
        assertThat(server.sent("/messages/1/content"))
                .startsWith("[{'type':'thinking'")
                .doesNotContain("boundTo");
        ask(model, new Message.User("A summary"), first, resultOf(first));
        assertThat(server.sent("/messages/1/content")).startsWith("[{'type':'tool_use'");
    }

    @Test
    void theLimitOnOutputStaysAboveTheBudgetForThinking() throws Exception {
        ask(
                server.responds(200, Replies.anthropic(""))
                        .model("anthropic/claude-haiku-4-5")
                        .effort(Effort.LOW)
                        .maxOutput(1000)
                        .open(),
                GO);

        assertThat(server.sent("/thinking/budget_tokens") + " " + server.sent("/max_tokens"))
                .isEqualTo("1024 2024");
    }

    @ParameterizedTest
    @CsvSource({
        "groq/openai/gpt-oss-120b,MAX,high",
        "deepseek/deepseek-v4-pro,MAX,max",
        "deepseek/deepseek-v4-pro,LOW,high",
        "openai/gpt-5.5,MAX,xhigh",
        "openai/gpt-4o,HIGH,",
        "openai/unknown,MAX,high"
    })
    void theEffortIsOneThatTheModelTakes(String name, Effort effort, String expected) throws Exception {
        ask(server.says("Done.").model(name).effort(effort).open(), GO);

        assertThat(server.requests().get(0).path("reasoning_effort").textValue())
                .isEqualTo(expected);
    }

    @Test
    void deepSeekGetsAllItsReasoningBack() throws Exception {
        Model model = server.responds(200, Replies.chat(READ))
                .responds(200, Replies.chat(""))
                .says("Done.")
                .model("deepseek/deepseek-v4-pro")
                .open();
        Message.Assistant first = ask(model, GO);
        Message.Assistant second = ask(model, GO, first, resultOf(first));

        ask(model, GO, first, resultOf(first), second, GO);

        assertThat(server.sent("/messages/2/reasoning_content") + server.sent("/messages/4/reasoning_content"))
                .isEqualTo("'Hm.''Hm.'");
    }

    @Test
    void aCallThatTheServerCouldNotReadIsAskedForAgain() throws Exception {
        server.responds(400, "{\"error\":{\"message\":\"Failed to call a function.\",\"code\":\"tool_use_failed\"}}")
                .says("Done.")
                .responds(200, Replies.events("{'candidates':[{'finishReason':'MALFORMED_RESPONSE'}]}"))
                .responds(200, Replies.events("{'candidates':[{'finishReason':'CONTINUATION'}]}"));

        assertThat(ask(server.model("groq/any").open(), GO).text()).isEqualTo("Done.");
        assertThat(server.model("gemini/any")
                        .open()
                        .send(request("{}", GO), delta -> {})
                        .cutOff())
                .isTrue();
    }

    @Test
    void claudeBehindAGatewayGetsCacheMarksUnlessTheyAreRefused() throws Exception {
        ask(
                server.responds(400, "{\"error\":\"unknown field cache_control\"}")
                        .says("Done.")
                        .model("openai/team-claude-sonnet")
                        .open(),
                GO);

        assertThat(server.requests())
                .extracting(request -> request.findValues("cache_control").size())
                .containsExactly(2, 0);
    }

    @Test
    void ollamaIsAskedForTheWindowAndToldIt() throws Exception {
        Model model = server.responds(
                        200, "{\"model_info\":{\"qwen3.context_length\":16384},\"capabilities\":[\"tools\"]}")
                .responds(200, Replies.ollama(READ))
                .model("ollama/qwen3")
                .effort(Effort.HIGH)
                .open();

        assertThat(ask(model, GO).calls()).hasSize(1);
        assertThat(server.targets()).containsExactly("/api/show", "/api/chat");
        assertThat(server.sent("/options") + server.sent("/think")).isEqualTo("{'num_ctx':16384}");
        assertThat(model.profile().window()).isEqualTo(16384);
    }

    @Test
    void aServerWithoutOllamasOwnApiGetsChatCompletions() throws Exception {
        assertThat(ask(
                                server.responds(404, "page not found")
                                        .says("Done.")
                                        .model("ollama/qwen3")
                                        .open(),
                                GO)
                        .text())
                .isEqualTo("Done.");
    }

    @Test
    void anUnknownModelsErrorListsWhatTheProviderHas() {
        server.responds(404, "{\"error\":{\"message\":\"The model `gpt-5` does not exist.\"}}")
                .responds(200, "{\"data\":[{\"id\":\"o9\"},{\"id\":\"gpt-5.5\"}]}");

        assertThatThrownBy(() -> ask(server.model("openai/gpt-5").open(), GO))
                .hasMessageEndingWith("announced for 2026-12-11. The provider has: gpt-5.5, o9.");
    }
}
