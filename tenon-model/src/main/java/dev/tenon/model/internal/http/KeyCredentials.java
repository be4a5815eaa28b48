package dev.tenon.model.internal.http;

import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.model.ModelException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** An API key or a token, which is either fixed or asked for when it is needed. */
public final class KeyCredentials implements Credentials {
    private final Function<String, Map<String, String>> headersOf;
    private final Optional<Callable<String>> source;
    private final List<String> secrets = new CopyOnWriteArrayList<>();
    private Optional<String> key = Optional.empty();

    /** Takes a key, which may be empty. */
    public KeyCredentials(String key, Function<String, Map<String, String>> headersOf) {
        this.headersOf = headersOf;
        source = Optional.empty();
        use(key);
    }

    public KeyCredentials(Callable<String> source, Function<String, Map<String, String>> headersOf) {
        this.headersOf = headersOf;
        this.source = Optional.of(source);
    }

    @Override
    public synchronized Map<String, String> headers(URI uri, byte[] body) throws ModelException, InterruptedException {
        if (key.isEmpty()) {
            try {
                use(source.orElseThrow().call().strip());
            } catch (InterruptedException e) {
                throw e;
            } catch (Exception e) {
                throw new ModelException(ModelException.Kind.KEY, "there is no key: " + e.getMessage());
            }
        }
        return key.filter(text -> !text.isEmpty()).map(headersOf).orElse(Map.of());
    }

    @Override
    public synchronized boolean renew() {
        key = key.filter(fixed -> source.isEmpty());
        return source.isPresent();
    }

    @Override
    public List<String> secrets() {
        return secrets;
    }

    private void use(String text) {
        HttpEndpoint.requireHeaderValue(text);
        secrets.add(text);
        key = Optional.of(text);
    }
}
