package dev.tenon.app.launch;

import dev.tenon.agent.AgentSetup;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.catalog.EmbeddingsClient;
import dev.tenon.model.provider.ModelSetup;
import dev.tenon.tools.settings.Settings;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The models that tools may use besides the agent's own. */
public final class AuxiliaryModels {
    private AuxiliaryModels() {}

    /** Gives the tools the models for refused edits and for search, as far as the user has set them. */
    static ToolboxSetup addToTools(ToolboxSetup setup, Console console) {
        Endpoint.named("TENON_APPLY", console)
                .map(Endpoint::chat)
                .ifPresent(model ->
                        setup.applyModel((instruction, code, update) -> merge(model, instruction, code, update)));
        Endpoint.named("TENON_EMBED", console)
                .map(Endpoint::embeddings)
                .ifPresent(model -> setup.embedder(texts -> embed(model, texts)));
        return setup;
    }

    /** Gives the agent the model that the user has set for {@code explore}: by its provider, or else by its address. */
    public static AgentSetup addExplorer(AgentSetup setup, Console console, Settings settings) {
        Optional<String> name = console.variable("TENON_EXPLORE_MODEL");
        boolean xml = console.variable("TENON_EXPLORE_FORMAT")
                .or(() -> name)
                .filter(word -> word.matches("(?i).*warp-?grep.*"))
                .isPresent();
        Optional<Model> model = console.variable("TENON_EXPLORE_BASE_URL").isPresent()
                ? Endpoint.named("TENON_EXPLORE", console).map(Endpoint::chat)
                : name.map(known -> UsageException.ifInvalid(() ->
                        Providers.setUp(known, console, settings).retries(1).open()));
        return model.map(xml ? setup::exploreWithWarpGrep : setup::exploreWith).orElse(setup);
    }

    /** A model at an OpenAI-compatible server, which three variables with one prefix name. */
    private record Endpoint(String name, String url, String key, Map<String, String> environment) {
        static Optional<Endpoint> named(String prefix, Console console) {
            Optional<String> url = console.variable(prefix + "_BASE_URL");
            Optional<String> name = console.variable(prefix + "_MODEL");
            if (url.isPresent() != name.isPresent()) {
                throw new UsageException("set both " + prefix + "_BASE_URL and " + prefix + "_MODEL, or neither");
            }
            return url.map(address -> new Endpoint(
                    name.orElseThrow(),
                    address,
                    console.variable(prefix + "_API_KEY").orElse(""),
                    console.environment()));
        }

        Model chat() {
            return UsageException.ifInvalid(() -> new ModelSetup("openai/" + name, environment)
                    .baseUrl(url)
                    .key(key)
                    .retries(0)
                    .open());
        }

        EmbeddingsClient embeddings() {
            return UsageException.ifInvalid(() -> new EmbeddingsClient(name, url, key, environment));
        }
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
}
