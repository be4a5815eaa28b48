package dev.tenon.model.catalog;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The API keys in an environment, so that they can be kept out of what is stored and shown. */
public final class ApiKeys {
    /** What is short or has no digit is a placeholder for a local server, which files may well have too. */
    private static final Pattern REAL = Pattern.compile("(?=.*\\d).{16,}");

    private final Map<String, String> byName = new TreeMap<>();

    public ApiKeys(Map<String, String> environment) {
        environment.forEach((name, value) -> {
            if (name.endsWith("_API_KEY") && REAL.matcher(value.strip()).matches()) {
                byName.put(name, value.strip());
            }
        });
    }

    /** Returns a text with the name of its variable in place of each key. */
    public String hide(String text) {
        String hidden = text;
        for (Map.Entry<String, String> key : byName.entrySet()) {
            hidden = hidden.replace(key.getValue(), mark(key.getKey()));
        }
        return hidden;
    }

    /** Tells whether a text has what {@link #hide} puts in place of a key. */
    public boolean areHiddenIn(String text) {
        return byName.keySet().stream().anyMatch(name -> text.contains(mark(name)));
    }

    private static String mark(String name) {
        return "[withheld: " + name + "]";
    }
}
