package dev.tenon.model;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each protocol reads from an answer, and how it sends that back. JSON is written with single quotes here. */
class ProtocolsTest {
    private static final Image PICTURE = new Image("image/png", "AAAA");
    private static final Model.ToolSpec READ = new Model.ToolSpec(
            "read", "Reads.", JsonNodeFactory.instance.objectNode().put("type", "object"));
    private static final String[] ANTHROPIC = {
        "{'type':'message_start','message':{'usage':{'input_tokens':5,'cache_read_input_tokens':90,'cache_creation_input_tokens':10}}}",
        "{'type':'content_block_start','index':0,'content_block':{'type':'thinking','thinking':''}}",
        "{'type':'content_block_delta','index':0,'delta':{'type':'thinking_delta','thinking':'Hm é'}}",
        "{'type':'content_block_delta','index':0,'delta':{'type':'signature_delta','signature':'S1'}}",
        "{'type':'content_block_start','index':1,'content_block':{'type':'tool_use','id':'a','name':'read','input':{}}}",
        "{'type':'content_block_delta','index':1,'delta':{'type':'input_json_delta','partial_json':'{\\'path\\':\\'x\\'}'}}",
        "{'type':'content_block_start','index':2,'content_block':{'type':'redacted_thinking','data':'S2'}}",
        "{'type':'content_block_start','index':3,'content_block':{'type':'tool_use','id':'b','name':'read','input':{}}}",
        "{'type':'message_delta','delta':{'stop_reason':'tool_use'},'usage':{'output_tokens':7}}",
        "{'type':'message_stop'}"
    };

    private ScriptedServer server;
    private final List<Message> history = new ArrayList<>(List.of(new Message.User("Go")));

    @BeforeEach
    void start() throws IOException {
        server = new ScriptedServer();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    /** Has the model give an answer, and adds that to the history with a result for each call; the first has a picture. */
    private Model.Reply exchange(Model model, String... events) throws Exception {
        server.responds(
                200,
                Stream.of(events)
                        .map(event -> "data: " + event.replace('\'', '"') + "\r\n\r\n")
                        .collect(joining()));
        Model.Reply reply = model.send(new Model.Request("Rules", List.copyOf(history), List.of(READ)), delta -> {});
        history.add(reply.message());
        List<ToolCall> calls = reply.message().calls();
        calls.forEach(call -> history.add(
                new Message.ToolOutput(call.id(), "ok", call.equals(calls.get(0)) ? List.of(PICTURE) : List.of())));
        return reply;
    }

    @Test
    void anthropicGetsEachSignatureBackInItsPlaceWithThreeCacheBreakpoints() throws Exception {
        Model model = server.model("anthropic/claude-sonnet-5")
                .baseUrl(server.url().replace("/v1", ""))
                .key("k")
                .effort(Effort.MAX)
                .open();

        assertThat(exchange(model, ANTHROPIC).usage()).isEqualTo(new Usage(105, 7, 90, 10, 0));
        exchange(model, ANTHROPIC);

        assertThat(server.targets()).containsOnly("/v1/messages");
        assertThat(server.header("x-api-key")).containsOnly("k");
        assertThat(server.header("anthropic-version")).containsOnly("2023-06-01");
        assertThat(server.sent("/thinking") + server.sent("/output_config"))
                .isEqualTo("{'type':'adaptive','display':'summarized'}{'effort':'max'}");
        assertThat(server.sent("/messages/1/content"))
                .isEqualTo(
                        "[{'type':'thinking','thinking':'Hm é','signature':'S1'},{'type':'tool_use','id':'a','name':'read','input':{'path':'x'}},"
                                + "{'type':'redacted_thinking','data':'S2'},{'type':'tool_use','id':'b','name':'read','input':{}}]");
        assertThat(server.sent("/messages/2/content"))
                .isEqualTo(
                        "[{'type':'tool_result','tool_use_id':'a','content':[{'type':'text','text':'ok'},{'type':'image','source':{'type':'base64','media_type':'image/png','data':'AAAA'}}]},"
                                + "{'type':'tool_result','tool_use_id':'b','content':'ok','cache_control':{'type':'ephemeral'}}]");
        assertThat(List.of(server.sent("/system"), server.sent("/messages/0")))
                .allMatch(part -> part.contains("cache_control"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"claude-haiku-4-5-20251001", "claude-sonnet-4-20250514", "claude-3-7-sonnet-latest"})
    void olderClaudesThinkOnABudgetAndThenTakeNoTemperature(String name) throws Exception {
        exchange(
                server.model("anthropic/" + name)
                        .effort(Effort.LOW)
                        .temperature(0.2)
                        .open(),
                ANTHROPIC);

        assertThat(server.sent("/thinking") + server.sent("/temperature"))
                .isEqualTo("{'type':'enabled','budget_tokens':2048}");
    }

    @Test
    void responsesGetTheirEncryptedReasoningAndPhaseBackAndStoreNothing() throws Exception {
        Model model = server.model("openai-responses/gpt-5").effort(Effort.HIGH).open();
        String[] events = {
            "{'type':'response.output_item.done','output_index':0,'item':{'type':'reasoning','id':'rs_1','summary':[],'encrypted_content':'E'}}",
            "{'type':'response.output_text.delta','output_index':1,'delta':'On it.'}",
            "{'type':'response.output_item.done','output_index':1,'item':{'type':'message','phase':'commentary','content':[{'text':'On it.'}]}}",
            "{'type':'response.output_item.done','output_index':2,'item':{'type':'function_call','id':'fc_1','call_id':'a','name':'read','arguments':'{}'}}",
            "{'type':'response.completed','response':{'status':'completed','output':[],'usage':{'input_tokens':9,'output_tokens':4,'input_tokens_details':{'cached_tokens':8}}}}"
        };

        Model.Reply reply = exchange(model, events);
        exchange(model, events);

        assertThat(reply.message().text()).isEqualTo("On it.");
        assertThat(reply.usage()).isEqualTo(new Usage(9, 4, 8, 0, 0));
        assertThat(server.targets()).containsOnly("/v1/responses");
        assertThat(server.sent("/store")
                        + server.sent("/include")
                        + server.sent("/reasoning/effort")
                        + server.sent("/tools/0/strict"))
                .isEqualTo("false['reasoning.encrypted_content']'high'false");
        assertThat(server.sent("/input"))
                .isEqualTo(
                        "[{'role':'user','content':'Go'},{'type':'reasoning','id':'rs_1','summary':[],'encrypted_content':'E'},"
                                + "{'type':'message','phase':'commentary','content':[{'text':'On it.'}]},{'type':'function_call','id':'fc_1','call_id':'a','name':'read','arguments':'{}'},"
                                + "{'type':'function_call_output','call_id':'a','output':[{'type':'input_text','text':'ok'},{'type':'input_image','detail':'auto','image_url':'data:image/png;base64,AAAA'}]}]");
    }

    @Test
    void geminiGetsASignatureBackOnItsOwnPartAndAllResultsTogether() throws Exception {
        Model model = server.model("gemini/gemini-3.5-flash")
                .baseUrl(server.url().replace("/v1", ""))
                .key("k")
                .temperature(0.5)
                .effort(Effort.LOW)
                .open();
        String[] events = {
            "{'candidates':[{'content':{'parts':[{'text':'Hm','thought':true},{'functionCall':{'name':'read','args':{'path':'x'}},'thoughtSignature':'S'}]}}]}",
            "{'candidates':[{'content':{'parts':[{'functionCall':{'name':'read','id':'g'}}]},'finishReason':'STOP'}],'usageMetadata':{'promptTokenCount':9,'candidatesTokenCount':2,'thoughtsTokenCount':3}}"
        };

        assertThat(exchange(model, events).usage()).isEqualTo(new Usage(9, 5, 0, 0, 3));
        exchange(model, events);

        assertThat(server.targets()).containsOnly("/v1beta/models/gemini-3.5-flash:streamGenerateContent?alt=sse");
        assertThat(server.header("x-goog-api-key")).containsOnly("k");
        assertThat(server.sent("/generationConfig"))
                .isEqualTo("{'temperature':0.5,'thinkingConfig':{'includeThoughts':true,'thinkingLevel':'LOW'}}");
        assertThat(server.sent("/contents/1/parts"))
                .isEqualTo(
                        "[{'functionCall':{'name':'read','args':{'path':'x'}},'thoughtSignature':'S'},{'functionCall':{'name':'read','id':'g','args':{}}}]");
        assertThat(server.sent("/contents/2/parts"))
                .isEqualTo(
                        "[{'functionResponse':{'name':'read','response':{'output':'ok'}}},{'functionResponse':{'name':'read','id':'g','response':{'output':'ok'}}},"
                                + "{'inlineData':{'mimeType':'image/png','data':'AAAA'}}]");
    }

    @Test
    void aGatewayGetsItsReasoningBackWholeAndPicturesAfterTheResults() throws Exception {
        Model model = server.model("openrouter/anthropic/claude-sonnet-5").open();
        String[] events = {
            "{'choices':[{'delta':{'reasoning_details':[{'type':'reasoning.text','text':'A','index':0}]}}]}",
            "{'choices':[{'delta':{'reasoning_details':[{'type':'reasoning.text','text':'B','signature':'S','index':0}]}}]}",
            "{'choices':[{'delta':{'tool_calls':[{'id':'a','extra_content':{'k':1},'function':{'name':'read'}}]},'finish_reason':'tool_calls'}]}"
        };

        exchange(model, events);
        exchange(model, events);

        assertThat(server.sent("/messages/2/reasoning_details"))
                .isEqualTo("[{'type':'reasoning.text','text':'AB','index':0,'signature':'S'}]");
        assertThat(server.sent("/messages/2/tool_calls/0/extra_content")).isEqualTo("{'k':1}");
        assertThat(server.sent("/messages/4")).contains("'role':'user'", "data:image/png;base64,AAAA", "cache_control");
    }

    @Test
    void anotherModelGetsNoSignaturesAndIdsThatItAccepts() throws Exception {
        exchange(server.model("anthropic/claude-sonnet-5").open(), ANTHROPIC);
        exchange(server.model("gemini/gemini-3.5-flash").open(), "{'candidates':[{'finishReason':'STOP'}]}");
        assertThat(server.sent("/contents")).doesNotContain("S1", "S2").contains("skip_thought_signature_validator");

        history.addAll(List.of(
                new Message.Assistant(
                        "", List.of(new ToolCall("a", "no such", "{"), new ToolCall("x.y:0", "read", ""))),
                new Message.ToolOutput("a", ""),
                new Message.ToolOutput("x.y:0", "")));
        exchange(server.model("anthropic/claude-opus-5").open(), ANTHROPIC);
        JsonNode messages = server.requests().get(2).get("messages");
        assertThat(messages.toString()).doesNotContain("S1", "no such");
        assertThat(messages.findValuesAsText("id"))
                .hasSize(4)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("\\w+"))
                .isEqualTo(messages.findValuesAsText("tool_use_id"));

        exchange(server.model("mistral/large").open(), "{'choices':[{'finish_reason':'stop'}]}");
        assertThat(server.requests().get(3).findValuesAsText("tool_call_id"))
                .hasSize(6)
                .allMatch(id -> id.matches("[a-z0-9]{9}"));
    }

    @Test
    void aRejectedSignatureOrPictureIsLeftOutFromThenOn() throws Exception {
        Model model = server.model("anthropic/claude-sonnet-5").open();
        String done = "{'type':'message_delta','delta':{'stop_reason':'end_turn'}}";
        exchange(model, ANTHROPIC);
        server.responds(400, "{\"error\":{\"message\":\"Invalid `signature` in `thinking` block\"}}")
                .responds(400, "{\"error\":{\"message\":\"Could not process image\"}}");

        exchange(model, done);
        exchange(model, done);

        assertThat(server.requests()).hasSize(5);
        assertThat(server.sent("/messages")).doesNotContain("S1", "AAAA").contains("you cannot see it");
    }
}
