package dev.tenon.model.internal.access;

import dev.tenon.model.ModelException;
import dev.tenon.model.internal.http.Credentials;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Credentials together with the user's own headers, which may be secrets too. */
record WithHeaders(Credentials inner, Map<String, String> own) implements Credentials {
    /** A shorter value is rather a name than a secret. */
    private static final int MIN_SECRET_LENGTH = 12;

    @Override
    public Map<String, String> headers(URI uri, byte[] body) throws ModelException, InterruptedException {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(inner.headers(uri, body));
        all.putAll(own);
        return all;
    }

    @Override
    public boolean renew() {
        return inner.renew();
    }

    @Override
    public List<String> secrets() {
        return Stream.concat(
                        inner.secrets().stream(),
                        own.values().stream()
                                .map(value -> value.replaceFirst("^(?:Bearer|Basic) +", ""))
                                .filter(value -> value.length() >= MIN_SECRET_LENGTH))
                .toList();
    }
}
