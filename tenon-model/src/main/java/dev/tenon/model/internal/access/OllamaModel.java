package dev.tenon.model.internal.access;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Profile;
import dev.tenon.model.internal.http.ProviderClient;
import dev.tenon.model.internal.http.SecretHolder;
import dev.tenon.model.internal.protocol.HttpModel;
import dev.tenon.model.internal.protocol.wire.Json;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A model on Ollama. Its chat completions cut a prompt at a small window without an error, so its own API is used, which
 * takes the window. A server that lacks that API is spoken to in chat completions.
 */
final class OllamaModel implements Model, SecretHolder {
    private static final Pattern OWN_WINDOW = Pattern.compile("(?m)^num_ctx\\s+(\\d{3,8})\\s*$");

    private final HttpModel plain;
    private final ProviderClient show;
    private final boolean keepsWindow;
    private final Opener opener;
    private @Nullable Model chosen;

    /** Opens the model over Ollama's own API. */
    public interface Opener {
        Model open(int window, boolean thinks);
    }

    /** With {@code keepsWindow}, the window of the plain model is the user's. Otherwise it is the most that is asked for. */
    public OllamaModel(HttpModel plain, ProviderClient show, boolean keepsWindow, Opener opener) {
        this.plain = plain;
        this.show = show;
        this.keepsWindow = keepsWindow;
        this.opener = opener;
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        return chosen().send(request, listener);
    }

    @Override
    public Profile profile() {
        try {
            return chosen().profile();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return plain.profile();
        }
    }

    @Override
    public List<String> secrets() {
        return plain.secrets();
    }

    private synchronized Model chosen() throws InterruptedException {
        if (chosen == null) {
            try {
                String name = plain.profile().name();
                JsonNode shown = show.ask(
                        Json.object().put("model", name.substring(name.indexOf('/') + 1)),
                        body -> Json.parse(body.text()));
                chosen = shown.has("model_info") || shown.has("details")
                        ? opener.open(
                                windowOf(shown),
                                shown.path("capabilities")
                                        .valueStream()
                                        .anyMatch(each -> each.asText().equals("thinking")))
                        : plain;
            } catch (ModelException e) {
                // A server that is not running yet, or lacks the model, is asked again. The request itself will tell
                // the user.
                chosen = e.getMessage().matches("(?s).*(?:cannot connect|model .* not found).*") ? null : plain;
                return plain;
            }
        }
        return chosen;
    }

    /** A model's whole window could take more memory than the machine has, unless its Modelfile asks for it. */
    private int windowOf(JsonNode shown) {
        int most = shown.path("model_info")
                .propertyStream()
                .filter(field -> field.getKey().endsWith(".context_length"))
                .mapToInt(field -> field.getValue().asInt())
                .filter(tokens -> tokens > 0)
                .max()
                .orElse(Integer.MAX_VALUE);
        Matcher own = OWN_WINDOW.matcher(Json.string(shown, "parameters"));
        return Math.min(
                most,
                !keepsWindow && own.find()
                        ? Integer.parseInt(own.group(1))
                        : plain.profile().window());
    }
}
