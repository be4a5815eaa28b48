package dev.tenon.tools.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.text.NameSuggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An entry of the setting {@code providers}: a gateway under a name of its own, or additions to a built-in provider.
 *
 * @param protocol the built-in provider whose protocol it speaks
 * @param keyCommand a command line that prints a key
 */
public record ProviderSettings(
        String name,
        Optional<String> protocol,
        Optional<String> baseUrl,
        Map<String, String> headers,
        Optional<String> keyCommand) {
    private static final List<String> KEYS = List.of("protocol", "baseUrl", "headers", "keyCommand");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    static ProviderSettings of(String name, JsonNode json) {
        SettingsFile.expect(
                name.matches("[a-z][a-z0-9-]{0,39}") && json.isObject(),
                "keyed by a name of small letters, digits and hyphens, like {\"corp\": {\"protocol\": \"anthropic\", \"baseUrl\": \"https://...\"}}");
        json.forEachEntry((key, value) -> {
            if (!KEYS.contains(key)) {
                throw new IllegalArgumentException("a provider has no '" + key + "'."
                        + NameSuggestions.suggestion(key, KEYS) + " It has: " + String.join(", ", KEYS));
            }
            SettingsFile.expect(
                    key.equals("headers")
                            ? value.isObject() && value.valueStream().allMatch(JsonNode::isTextual)
                            : value.isTextual(),
                    "given " + (key.equals("headers") ? "an object of strings" : "a string") + " as " + key + " of "
                            + name);
        });
        SettingsFile.expect(
                !json.has("protocol") || json.has("baseUrl"), "given a \"baseUrl\" with the protocol of " + name);
        Map<String, String> headers = new LinkedHashMap<>();
        json.path("headers").forEachEntry((header, value) -> headers.put(header, value.asText()));
        Function<String, Optional<String>> text =
                key -> Optional.ofNullable(json.path(key).textValue());
        return new ProviderSettings(
                name, text.apply("protocol"), text.apply("baseUrl"), headers, text.apply("keyCommand"));
    }

    public String keyVariable() {
        return name.toUpperCase(Locale.ROOT).replace('-', '_') + "_API_KEY";
    }

    /**
     * Returns the headers with the value of each <code>${VARIABLE}</code> in them.
     *
     * @throws IllegalArgumentException if one is not set
     */
    public Map<String, String> headersIn(Map<String, String> environment) {
        Map<String, String> filled = new LinkedHashMap<>(headers);
        filled.replaceAll((header, value) -> VARIABLE.matcher(value)
                .replaceAll(variable -> Matcher.quoteReplacement(Optional.ofNullable(environment.get(variable.group(1)))
                        .orElseThrow(() -> new IllegalArgumentException("the header " + header + " of " + name
                                + " needs " + variable.group(1) + ", which is not set"))
                        .strip())));
        return filled;
    }

    /** Returns the variables that hold its secrets. One such as USER, which a header may also name, is none. */
    Stream<String> secretVariables() {
        return Stream.concat(
                Stream.of(keyVariable()),
                headers.values().stream()
                        .flatMap(value -> VARIABLE.matcher(value).results())
                        .map(variable -> variable.group(1))
                        .filter(variable -> !variable.matches("USER(?:NAME)?|LOGNAME|HOSTNAME|HOME|PWD|PATH")));
    }
}
