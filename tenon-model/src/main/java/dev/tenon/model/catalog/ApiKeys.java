package dev.tenon.model.catalog;

import dev.tenon.model.Model;
import dev.tenon.model.internal.http.SecretHolder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/** The API keys in an environment and those that models come to use, so that they can be kept out of what is stored and shown. */
public final class ApiKeys {
    /** What is short or has no digit is a placeholder for a local server, which files may well have too. */
    private static final Pattern REAL = Pattern.compile("(?=.*\\d).{16,}");

    private static final Pattern NAME = Pattern.compile(
            ".*_API_KEY|ANTHROPIC_AUTH_TOKEN|AZURE_OPENAI_AD_TOKEN|AWS_(?:BEARER_TOKEN_BEDROCK|SECRET_ACCESS_KEY|SESSION_TOKEN)");
    private static final String OF_A_MODEL = "API key";

    private final Map<String, String> byName = new TreeMap<>();
    private final List<SecretHolder> models = new CopyOnWriteArrayList<>();

    public ApiKeys(Map<String, String> environment) {
        environment.forEach((name, value) -> {
            if (NAME.matcher(name).matches() && REAL.matcher(value.strip()).matches()) {
                byName.put(name, value.strip());
            }
        });
    }

    /** Also hides the secrets that a model is reached with, from now on. */
    public void watch(Model model) {
        if (model instanceof SecretHolder holder) {
            models.add(holder);
        }
    }

    /** Returns a text with the name of its variable in place of each key. */
    public String hide(String text) {
        String hidden = text;
        for (Map.Entry<String, String> key : byName.entrySet()) {
            hidden = hidden.replace(key.getValue(), mark(key.getKey()));
        }
        for (SecretHolder model : models) {
            for (String secret : model.secrets()) {
                hidden = hidden.contains(secret) && REAL.matcher(secret).matches()
                        ? hidden.replace(secret, mark(OF_A_MODEL))
                        : hidden;
            }
        }
        return hidden;
    }

    /** Tells whether a text has what {@link #hide} puts in place of a key. */
    public boolean areHiddenIn(String text) {
        return byName.keySet().stream().anyMatch(name -> text.contains(mark(name)))
                || (!models.isEmpty() && text.contains(mark(OF_A_MODEL)));
    }

    private static String mark(String name) {
        return "[withheld: " + name + "]";
    }
}
