package dev.tenon.app.launch;

import dev.tenon.agent.internal.helper.WarpGrepXml;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.provider.EmbeddingsClient;
import dev.tenon.model.provider.ModelSetup;
import dev.tenon.tools.internal.box.Setup;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The models that tools may use besides the agent's own. */
final class Models {
    private Models() {}

    /** Gives the tools the models for second opinions on edits and for search, as far as the user has set them. */
    static Setup addHelpers(Setup setup, Console console) {
        helper("TENON_APPLY", console, ModelSetup::open)
                .ifPresent(model ->
                        setup.applyModel((instruction, code, update) -> merge(model, instruction, code, update)));
        helper("TENON_EMBED", console, ModelSetup::openEmbeddings)
                .ifPresent(model -> setup.embedder(texts -> embed(model, texts)));
        return setup;
    }

    /** Returns the model that the user has set for {@code explore}: by its provider, or else by its address. */
    static Optional<Model> explorer(Console console) {
        Optional<String> name = console.variable("TENON_EXPLORE_MODEL");
        boolean xml = console.variable("TENON_EXPLORE_FORMAT")
                .or(() -> name)
                .filter(word -> word.matches("(?i).*warp-?grep.*"))
                .isPresent();
        Optional<Model> model = console.variable("TENON_EXPLORE_BASE_URL").isPresent()
                ? helper("TENON_EXPLORE", console, ModelSetup::open)
                : name.map(known -> UsageException.ifInvalid(() ->
                        new ModelSetup(known, console.environment()).retries(1).open()));
        return xml ? model.map(WarpGrepXml::new) : model;
    }

    private static <T> Optional<T> helper(String prefix, Console console, Function<ModelSetup, T> opening) {
        Optional<String> url = console.variable(prefix + "_BASE_URL");
        Optional<String> name = console.variable(prefix + "_MODEL");
        if (url.isPresent() != name.isPresent()) {
            throw new UsageException("set both " + prefix + "_BASE_URL and " + prefix + "_MODEL, or neither");
        }
        return url.map(address -> UsageException.ifInvalid(
                () -> opening.apply(new ModelSetup("openai/" + name.orElseThrow(), console.environment())
                        .baseUrl(address)
                        .key(console.variable(prefix + "_API_KEY").orElse(""))
                        .retries(0))));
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
