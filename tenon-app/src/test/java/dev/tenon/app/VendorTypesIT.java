package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.agent.Agent;
import dev.tenon.agent.AgentSetup;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Effort;
import dev.tenon.model.Image;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Replies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Has TypeScript check the requests of a whole conversation against the types in each vendor's SDK, which {@code .ci/run} installs. */
@Timeout(120)
class VendorTypesIT extends WithModel {
    private static final Path MODULES = Launcher.CHECKOUT.resolve("target/ci/node_modules");
    private static final String PICTURE = "iVBORw0KGgo=";

    private static final String TYPES = """
            import type { MessageCreateParamsStreaming as anthropic } from '@anthropic-ai/sdk/resources/messages/messages';
            import type { ResponseCreateParamsStreaming as responses } from 'openai-types/resources/responses/responses';
            import type { ChatCompletionCreateParamsStreaming as chat } from 'openai-types/resources/chat/completions/completions';
            import { type Content, type GenerationConfig, type Tool, ThinkingLevel } from '@google/genai';
            import type { ChatRequest as ollama } from 'ollama';
            type gemini = { systemInstruction: Content; contents: Content[]; tools?: Tool[]; generationConfig: GenerationConfig };
            """;

    private final StringBuilder source = new StringBuilder(TYPES);

    private void converse(String type, String name, UnaryOperator<String> reply) throws IOException {
        server.close();
        serve();
        int first = type.equals("ollama") ? 1 : 0;
        if (first > 0) {
            server.responds(200, json("{'details': {}, 'capabilities': ['thinking']}"));
        }
        Stream.of("{'path':'long.txt'}", "{'path':'a.png'}", "{'path':'long.txt','offset':500}", "", "", "")
                .map(reply)
                .forEach(body -> server.responds(200, body));
        Model model = server.model(name).effort(Effort.HIGH).maxOutput(9000).open();
        try (Agent agent = new AgentSetup(root, folder.resolve("home"), model)
                .onEvent(event -> assertThat(event).as(name).isNotInstanceOfAny(Event.Failed.class, Event.Retry.class))
                .open()) {
            assertThat(agent.run(new Task(
                                    "Look", List.of(new Image("image/png", PICTURE)), Limits.USUAL, Optional.empty()))
                            .answer())
                    .isEqualTo("Done.");
            assertThat(agent.compact()).isTrue();
            assertThat(agent.run(new Task("Again")).answer()).isEqualTo("Done.");
        } catch (ModelException | InterruptedException e) {
            throw new AssertionError(e);
        }
        for (int at = first; at < server.requests().size(); at++) {
            source.append("const r%d: %s = %s;%n"
                    .formatted(
                            source.length(),
                            type,
                            server.requests().get(at).toPrettyString().replace("\"HIGH\"", "ThinkingLevel.HIGH")));
        }
    }

    private String errorsIn(String text) throws IOException, InterruptedException {
        Path file = Files.writeString(MODULES.resolveSibling("requests.mts"), text);
        Process tsc = new ProcessBuilder(
                        MODULES.resolve(".bin/tsc").toString(),
                        "--noEmit",
                        "--strict",
                        "--skipLibCheck",
                        "--module",
                        "nodenext",
                        file.toString())
                .directory(MODULES.getParent().toFile())
                .redirectErrorStream(true)
                .start();
        String errors = new String(tsc.getInputStream().readAllBytes(), UTF_8);
        return tsc.waitFor() == 0 ? "" : "Failed: " + errors;
    }

    @Test
    void eachProtocolsRequestsHaveItsVendorsTypes() throws Exception {
        Installed.assume("node");
        assumeTrue(Files.isDirectory(MODULES.resolve("openai-types")), "the SDKs are not installed; .ci/run does that");
        write(
                root.resolve("long.txt"),
                IntStream.range(0, 900)
                        .mapToObj(line -> "This is line " + line + "\n")
                        .collect(joining()));
        Files.write(root.resolve("a.png"), Base64.getDecoder().decode(PICTURE));

        converse("anthropic", "anthropic/claude-sonnet-5", Replies::anthropic);
        converse("anthropic", "anthropic/claude-haiku-4-5", Replies::anthropic);
        converse("responses", "openai-responses/gpt-5.5", Replies::responses);
        // The reasoning that some servers send, and want back, is no part of OpenAI's types.
        converse(
                "chat",
                "openai/gpt-5.5",
                arguments -> Replies.chat(arguments).replace("reasoning_content", "reasoning"));
        converse("gemini", "gemini/gemini-3.5-flash", Replies::gemini);
        converse("ollama", "ollama/qwen3", Replies::ollama);

        assertThat(source).contains("sealed", "thoughtSignature", "input_image", "inlineData", "recall");
        assertThat(errorsIn(source.toString())).isEmpty();
        assertThat(errorsIn(source.toString().replace("summarized", "summarised")))
                .contains("summarised");
    }
}
