package dev.tenon.app.cli;

import static java.util.Objects.requireNonNull;

import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.openai.ChatCompletions;
import dev.tenon.model.openai.EmbeddingsClient;
import dev.tenon.tools.Setup;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Makes models from what the user named. */
final class Models {
    static final String HOW_TO_SET_ONE = """
            no model is set. Name one with --model, or in TENON_MODEL:
              hosted:  OPENAI_API_KEY=... tenon run --model openai/gpt-5 "TASK"
              local:   tenon run --model ollama/qwen3-coder "TASK"\
            """;

    private interface Client<T> {
        T open(String baseUrl, String name, String key);
    }

    private Models() {}

    /** Returns the model for {@code PROVIDER/NAME}. */
    static Model named(String name, Optional<String> baseUrl, Console console) {
        String[] parts = name.split("/", 2);
        if (parts.length < 2
                || parts[1].isEmpty()
                || !List.of("openai", "ollama").contains(parts[0])) {
            throw new UsageException(
                    "'" + name
                            + "' is not a model; write openai/NAME or ollama/NAME. For any OpenAI-compatible server, use openai/NAME with --base-url");
        }
        if (parts[0].equals("ollama")) {
            return open(ChatCompletions::new, baseUrl.orElse("http://localhost:11434/v1"), parts[1], "");
        }
        Optional<String> key = console.variable("OPENAI_API_KEY");
        if (key.isEmpty() && baseUrl.isEmpty()) {
            throw new UsageException(
                    name + " needs a key in OPENAI_API_KEY, or --base-url for a server that needs none");
        }
        return open(ChatCompletions::new, baseUrl.orElse("https://api.openai.com/v1"), parts[1], key.orElse(""));
    }

    /** Gives the tools the models for second opinions on edits and for search, as far as the user has set them. */
    static Setup addHelpers(Setup setup, Console console) {
        helper("TENON_APPLY", console, ChatCompletions::new)
                .ifPresent(model ->
                        setup.applyModel((instruction, code, update) -> merge(model, instruction, code, update)));
        helper("TENON_EMBED", console, EmbeddingsClient::new)
                .ifPresent(model -> setup.embedder(texts -> embed(model, texts)));
        return setup;
    }

    private static <T> Optional<T> helper(String prefix, Console console, Client<T> client) {
        Optional<String> url = console.variable(prefix + "_BASE_URL");
        Optional<String> name = console.variable(prefix + "_MODEL");
        if (url.isPresent() != name.isPresent()) {
            throw new UsageException("set both " + prefix + "_BASE_URL and " + prefix + "_MODEL, or neither");
        }
        return url.map(address -> open(
                client,
                address,
                name.orElseThrow(),
                console.variable(prefix + "_API_KEY").orElse("")));
    }

    private static List<float[]> embed(EmbeddingsClient model, List<String> texts)
            throws IOException, InterruptedException {
        try {
            return model.embed(texts);
        } catch (ModelException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static String merge(Model model, String instruction, String code, String update)
            throws IOException, InterruptedException {
        String prompt = "<instruction>" + instruction + "</instruction>\n<code>" + code + "</code>\n<update>" + update
                + "</update>";
        try {
            Model.Reply reply =
                    model.send(new Model.Request("", List.of(new Message.User(prompt)), List.of()), delta -> {});
            if (reply.cutOff()) {
                throw new IOException("its answer was cut off.");
            }
            return reply.message().text();
        } catch (ModelException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static <T> T open(Client<T> client, String baseUrl, String name, String key) {
        try {
            return client.open(baseUrl, name, key);
        } catch (IllegalArgumentException e) {
            throw new UsageException(requireNonNull(e.getMessage()));
        }
    }
}
