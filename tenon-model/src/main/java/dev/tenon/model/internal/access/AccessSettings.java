package dev.tenon.model.internal.access;

import dev.tenon.model.catalog.Provider;
import dev.tenon.model.internal.http.Credentials;
import dev.tenon.model.internal.http.KeyCredentials;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;

/**
 * What the user has said about how a model is reached.
 *
 * @param name as {@code PROVIDER/NAME}
 * @param provider the built-in one whose ways hold
 * @param headers those that are sent with each request, in place of Tenon's own of the same name
 */
public record AccessSettings(
        String name,
        Provider provider,
        Optional<String> baseUrl,
        Optional<String> key,
        Optional<Callable<String>> keySource,
        Map<String, String> headers,
        Map<String, String> environment) {

    public String model() {
        return name.substring(name.indexOf('/') + 1);
    }

    /** Returns the first of some variables that is set. */
    Optional<String> variable(String... names) {
        return Provider.firstSet(environment, names);
    }

    Path userFolder() {
        return Path.of(variable("HOME").orElse(System.getProperty("user.home")));
    }

    /** Returns credentials if there is a key, or a way to get one. */
    Optional<Credentials> keyed(Function<String, Map<String, String>> headersOf) {
        return keySource
                .<Credentials>map(source -> new KeyCredentials(source, headersOf))
                .or(() -> key.map(fixed -> new KeyCredentials(fixed, headersOf)));
    }
}
