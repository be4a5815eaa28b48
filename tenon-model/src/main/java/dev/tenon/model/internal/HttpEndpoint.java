package dev.tenon.model.internal;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** An address that takes JSON and streams its answer. Redirects are not followed, so a key goes nowhere else. */
public final class HttpEndpoint {
    private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(20);

    private final URI uri;
    private final HttpRequest.Builder template;
    private @Nullable HttpClient client;

    /**
     * Names the address; nothing is opened yet.
     *
     * @throws IllegalArgumentException if the address or a header is malformed
     */
    public HttpEndpoint(String baseUrl, String path, Map<String, String> headers) {
        try {
            uri = URI.create(baseUrl.replaceFirst("/*(\\?.*)?$", path + "$1"));
            // The client's upgrade from plain HTTP/1.1 to HTTP/2 trips some local servers.
            template = HttpRequest.newBuilder(uri)
                    .version(HttpClient.Version.HTTP_1_1)
                    .timeout(ResponseBody.LONGEST_SILENCE);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "'" + baseUrl + "' is not a base URL; it should look like http://localhost:8080/v1", e);
        }
        if (headers.values().stream().anyMatch(value -> value.chars().anyMatch(c -> c < ' ' || c > '~'))) {
            throw new IllegalArgumentException("the API key has a line break or another character that no key has");
        }
        headers.forEach(template::header);
        template.header("Content-Type", "application/json");
    }

    /** Returns the host and port, for messages. */
    public String host() {
        return uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
    }

    /** Sends a body and returns as soon as the answer begins. */
    public ResponseBody post(byte[] json) throws IOException, InterruptedException {
        HttpRequest request = template.copy()
                .POST(HttpRequest.BodyPublishers.ofByteArray(json))
                .build();
        try {
            HttpResponse<Flow.Publisher<List<ByteBuffer>>> response =
                    client().send(request, HttpResponse.BodyHandlers.ofPublisher());
            return new ResponseBody(response);
        } catch (ConnectException e) {
            throw new IOException("cannot connect. Check that the server is running, and the base URL.", e);
        }
    }

    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder().connectTimeout(TIME_TO_CONNECT).build();
        }
        return client;
    }
}
