package dev.tenon.model.internal.http;

import dev.tenon.model.ModelException;
import java.net.URI;
import java.util.Map;

/** What proves to a server who is asking. */
public interface Credentials extends SecretHolder {
    /** Returns the headers for one request. */
    Map<String, String> headers(URI uri, byte[] body) throws ModelException, InterruptedException;

    /** Is told that the server did not accept them, and returns whether the next headers may be others. */
    default boolean renew() {
        return false;
    }
}
