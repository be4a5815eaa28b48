package dev.tenon.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.internal.layer.XmlTools;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class XmlToolsTest {
    private static final Model.ToolSpec WRITE = new Model.ToolSpec("write", "Writes.", schema());

    private final StringBuilder shown = new StringBuilder();
    private final List<Model.Request> requests = new ArrayList<>();

    private static JsonNode schema() {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        Map.of("path", "string", "content", "string", "limit", "integer")
                .forEach((name, type) ->
                        schema.withObjectProperty("properties").putObject(name).put("type", type));
        return schema;
    }

    /** Has a model say a text, one character at a time. */
    private Model.Reply reply(String text, Message... history) throws Exception {
        Model plain = (request, listener) -> {
            requests.add(request);
            text.chars().forEach(each -> listener.accept(new Model.Delta.Text(Character.toString(each))));
            return new Model.Reply(new Message.Assistant(text, List.of()), Usage.NONE, false);
        };
        return new XmlTools(plain)
                .send(
                        new Model.Request("Rules", List.of(history), List.of(WRITE)),
                        delta -> shown.append(((Model.Delta.Text) delta).text()));
    }

    @Test
    void callsAreTakenOutOfTheTextAndNeverShown() throws Exception {
        Model.Reply reply = reply("""
                A <tool_call> in a line is prose.
                <tool_call name="write">
                <path>a.html</path><limit>3</limit>
                <content>
                <content>1 < 2 &amp;</content>
                <p>
                </content>
                </tool_call>
                <tool_call>{"name": "write", "arguments": {"path": "b"}}</tool_call>
                <tool_result>made up</tool_result>
                <tool_call name="write"></tool_call>""");

        assertThat(shown).hasToString("A <tool_call> in a line is prose.\n");
        assertThat(reply.message().calls())
                .extracting(ToolCall::arguments)
                .containsExactly(
                        "{\"path\":\"a.html\",\"limit\":3,\"content\":\"<content>1 < 2 &amp;</content>\\n<p>\\n\"}",
                        "{\"path\":\"b\"}");
        assertThat(requests.get(0).tools()).isEmpty();
        assertThat(requests.get(0).system()).contains("## write");
    }

    @Test
    void aCallThatIsNotClosedIsCutOffAndAnAnswerThatOnlyStartsLikeOneIsShown() throws Exception {
        assertThat(reply("<tool_call name=\"write\">\n<path>a</path>\n<content>half")
                        .cutOff())
                .isTrue();
        assertThat(reply("<tool").cutOff()).isFalse();
        assertThat(shown).hasToString("<tool");
    }

    @Provide
    Arbitrary<String> values() {
        return Arbitraries.of("\n", " ", "x", "<", "</content>", "</path>", "<b>", "\"", "\\", "é", "&lt;", "%s")
                .list()
                .ofMaxSize(8)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "1", tries = 300)
    void aCallOfTheHistoryReadsBackAsItWas(@ForAll("values") String path, @ForAll("values") String content)
            throws Exception {
        String arguments = JsonNodeFactory.instance
                .objectNode()
                .put("path", path)
                .put("content", content)
                .toString();
        reply("", new Message.Assistant("", List.of(new ToolCall("c", "write", arguments))));

        String written = requests.get(requests.size() - 1).messages().get(0).text();

        assertThat(reply(written).message().calls())
                .extracting(ToolCall::arguments)
                .containsExactly(arguments);
    }

    @Test
    void aCallThatIsOnlyConsideredOrQuotedDoesNotRun() throws Exception {
        String call = "\n<tool_call name=\"write\"></tool_call>\n";

        assertThat(reply("<think>" + call + "No.</think>Done.").message().calls())
                .isEmpty();
        assertThat(reply("Like so:\n```xml" + call + "```\nThat is the form.")
                        .message()
                        .calls())
                .isEmpty();
        assertThat(reply("<think>Yes.</think>\n```xml" + call + "```\n")
                        .message()
                        .calls())
                .hasSize(1);
    }
}
