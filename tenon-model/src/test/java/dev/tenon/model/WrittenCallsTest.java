package dev.tenon.model;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls that a model writes into its text. JSON is written with single quotes. */
class WrittenCallsTest {
    private static final String HERMES = "<tool_call>\n{'name': 'read', 'arguments': {'path': 'a.py'}}\n</tool_call>";

    private final StringBuilder streamed = new StringBuilder();

    private Message.Assistant answer(String text) throws Exception {
        try (ScriptedServer server = new ScriptedServer()) {
            return server.says(text.replace('\'', '"'))
                    .model("openai/small")
                    .open()
                    .send(
                            new Model.Request(
                                    "",
                                    List.of(new Message.User("Go")),
                                    List.of(new Model.ToolSpec("read", "", new ObjectMapper().createObjectNode()))),
                            delta -> streamed.append(delta instanceof Model.Delta.Text piece ? piece.text() : ""))
                    .message();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HERMES,
                "I will look.\n" + HERMES + "\n",
                "<think>For example, a.py</think>\n" + HERMES,
                "```xml\n" + HERMES + "\n```",
                "<tool_call>\n<function=read>\n<parameter=path>\na.py\n</parameter>\n</function>\n</tool_call>",
                "Now the file:\n<function=read>\n<parameter=path>a.py</parameter>\n</function>",
                "<function=read>{'path': 'a.py'}</function>",
                "<|python_tag|>{'type': 'function', 'name': 'read', 'parameters': {'path': 'a.py'}}<|eom_id|>",
                "{'name': 'read', 'parameters': {'path': 'a.py'}}",
                "```json\n{'name': 'read', 'arguments': {'path': 'a.py'}}\n```",
                "[TOOL_CALLS] [{'name': 'read', 'arguments': {'path': 'a.py'}}]",
                "Reading it.[TOOL_CALLS]read[ARGS]{'path': 'a.py'}",
                "[TOOL_CALLS]read{'path': 'a.py'}"
            })
    void aCallThatEndsTheTextIsMade(String text) throws Exception {
        Message.Assistant reply = answer(text);

        assertThat(reply.calls())
                .extracting(call -> call.name() + call.arguments())
                .containsExactly("read{\"path\":\"a.py\"}");
        assertThat(reply.text()).doesNotContain("path");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Qwen writes this:\n```\n" + HERMES + "\n```",
                "It is written as\n" + HERMES + "\nand the server reads that.",
                "A call looks like this:\n" + HERMES,
                "The page says:\n\n" + HERMES,
                "Write `<function=read>{'path': 'a.py'}</function>`",
                "Mistral starts with `[TOOL_CALLS]read[ARGS]{'path': 'a.py'}",
                "> <function=read>{'path': 'a.py'}</function>",
                "<think>\n" + HERMES,
                "{'name': 'Ada', 'arguments': {}}",
                "{'name': 'read'}",
                "Send this: {'name': 'read', 'arguments': {'path': 'a.py'}}"
            })
    void oneThatIsOnlyShownIsNot(String text) throws Exception {
        Message.Assistant reply = answer(text);

        assertThat(reply.calls()).isEmpty();
        assertThat(streamed.toString()).isEqualTo(reply.text()).isEqualTo(text.replace('\'', '"'));
    }

    @Test
    void severalAreMadeAndNoneIsStreamed() throws Exception {
        assertThat(answer("Both.\n" + HERMES + "\n" + HERMES).calls()).hasSize(2);
        assertThat(streamed.toString()).isEqualTo("Both.\n");
    }

    @Test
    void anyValueComesThroughWhole() throws Exception {
        Random random = new Random(7);
        List<String> pieces = List.of(
                "a", "\n", "  ", "</parameter> x", "<b>", "{}", "```", "\\", "é", "</tool_call>", "[TOOL_CALLS]");
        for (int round = 0; round < 30; round++) {
            String value = random.ints(random.nextInt(8), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(joining());

            ToolCall call = answer("<function=read>\n<parameter=path>\n" + value + "\n</parameter>\n</function>")
                    .calls()
                    .get(0);

            assertThat(new ObjectMapper().readTree(call.arguments()).get("path").asText())
                    .isEqualTo(value);
        }
    }
}
