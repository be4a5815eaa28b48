package dev.tenon.model.provider;

import java.util.Map;
import java.util.TreeMap;

/** The API keys in an environment, so that they can be kept out of what is stored and shown. */
public final class Keys {
    /** What is shorter is a placeholder for a local server, and may well be a word. */
    private static final int SHORTEST = 12;

    private final Map<String, String> byName = new TreeMap<>();

    public Keys(Map<String, String> environment) {
        environment.forEach((name, value) -> {
            if (name.endsWith("_API_KEY") && value.strip().length() >= SHORTEST) {
                byName.put(name, value.strip());
            }
        });
    }

    /** Returns a text with the name of its variable in place of each key. */
    public String hide(String text) {
        String hidden = text;
        for (Map.Entry<String, String> key : byName.entrySet()) {
            hidden = hidden.replace(key.getValue(), "[withheld: " + key.getKey() + "]");
        }
        return hidden;
    }
}
