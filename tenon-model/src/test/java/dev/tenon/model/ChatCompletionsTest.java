package dev.tenon.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ChatCompletionsTest {
    private static final Model.Request HELLO =
            new Model.Request("Be brief.", List.of(new Message.User("Hello")), List.of());

    private final List<Model.Delta> deltas = new ArrayList<>();
    private ScriptedServer server;
    private Model model;

    @BeforeEach
    void start() throws IOException {
        server = new ScriptedServer();
        model = server.model("openai/small")
                .baseUrl(server.url() + "/")
                .key("sk-secret")
                .retries(0)
                .open();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private static String delta(String fields) {
        return ("{'choices':[{'delta':{" + fields + "}}]}").replace('\'', '"');
    }

    private Model.Reply send() throws Exception {
        return model.send(HELLO, deltas::add);
    }

    @Test
    void streamsTextWhoseCharactersSpanPackets() throws Exception {
        server.says("森林 and 森林 and 森林");

        assertThat(send())
                .isEqualTo(new Model.Reply(
                        new Message.Assistant("森林 and 森林 and 森林", List.of()), new Usage(100, 7, 60, 0, 0), false));
        assertThat(deltas).containsExactly(new Model.Delta.Text("森林 and 森林 and 森林"));
        assertThat(server.header("Authorization")).containsExactly("Bearer sk-secret");
        assertThat(server.requests().get(0).get("messages").toString())
                .isEqualTo(
                        "[{\"role\":\"system\",\"content\":\"Be brief.\"},{\"role\":\"user\",\"content\":\"Hello\"}]");
    }

    @Test
    void mergesTheFieldsOfACallAcrossDeltas() throws Exception {
        server.streams(
                delta("'reasoning_content':'Hm.'"),
                delta("'tool_calls':[{'index':1,'id':'k1','function':{'name':''}}]"),
                delta("'tool_calls':[{'index':1,'id':null,'function':{'name':'find','arguments':'{'}}]"),
                delta("'tool_calls':[{'index':1,'id':null,'function':{'name':null,'arguments':'}'}}]"),
                delta("'tool_calls':[{'index':1,'id':'k2','function':{'name':'ls','arguments':''}}]"));

        Message.Assistant said = send().message();
        assertThat(said.reasoning()).isEqualTo("Hm.");
        assertThat(said.calls()).containsExactly(new ToolCall("k1", "find", "{}"), new ToolCall("k2", "ls", ""));
    }

    @Test
    void readsAnAnswerThatWasNotStreamed() throws Exception {
        server.responds(200, "{\"choices\":[{\"message\":{\"content\":\"Hi\"},\"finish_reason\":\"length\"}]}");

        assertThat(send()).isEqualTo(new Model.Reply(new Message.Assistant("Hi", List.of()), Usage.NONE, true));
    }

    @Test
    void anErrorHasTheProvidersWordsAndNotTheKey() {
        server.responds(401, "{\"error\":{\"message\":\"Wrong key sk-secret.\"}}")
                .streams("{\"error\":{\"message\":\"Overloaded\"}}");

        assertThatThrownBy(this::send)
                .hasMessageContainingAll("401", "Wrong key", "Check the API key")
                .hasMessageNotContaining("sk-secret");
        assertThatThrownBy(this::send).hasMessageContaining("Overloaded");
    }

    @Test
    void aStreamThatStopsEarlyIsNoAnswer() {
        server.responds(200, "data: " + delta("'content':'Half'") + "\n\n");

        assertThatThrownBy(this::send).hasMessageContaining("ended before the answer");
    }

    @Test
    void theScriptedServerRejectsCallsAndResultsThatDoNotPair() {
        Message call = new Message.Assistant("", List.of(new ToolCall("c", "ls", "{}")));

        assertThatThrownBy(() -> model.send(
                        new Model.Request("", List.of(call, new Message.User("Go")), List.of()), deltas::add))
                .hasMessageContaining("a call without its result");
        assertThatThrownBy(() -> model.send(
                        new Model.Request("", List.of(new Message.ToolOutput("c", "x")), List.of()), deltas::add))
                .hasMessageContaining("a result without its call");
    }

    @Test
    void anInterruptEndsTheWaitForTheNextChunk() {
        server.then(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(("data: " + delta("'content':'a'") + "\n\n").getBytes(UTF_8));
            exchange.getResponseBody().flush();
            new CountDownLatch(1).await();
        });

        assertThatThrownBy(
                        () -> model.send(HELLO, delta -> Thread.currentThread().interrupt()))
                .isInstanceOf(InterruptedException.class);
    }

    @Test
    void argumentsThatBreakOffCountAsCutOffWhateverTheFinishReason() throws Exception {
        server.calls("write {\"path\":\"a\",\"content\":\"fir").calls("write {\"path\" \"a\"}");

        assertThat(send().cutOff()).isTrue();
        assertThat(send().cutOff()).isFalse();
    }
}
