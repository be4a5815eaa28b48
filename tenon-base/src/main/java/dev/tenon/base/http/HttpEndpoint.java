package dev.tenon.base.http;

import java.io.IOException;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** An address that takes JSON and streams its answer. Redirects are not followed, so a key goes nowhere else. */
public final class HttpEndpoint {

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);

    private final URI uri;
    private final HttpRequest.Builder template;
    private final Optional<Proxy> proxy;
    private final Duration silence;
    private final Map<String, String> environment;
    private @Nullable HttpClient client;

    /**
     * Names the address; nothing is opened yet.
     *
     * @param route what follows the base URL's path; it may have a query
     * @param environment the variables that may name a proxy and certificate authorities
     * @param silence how long to wait for the next bytes of an answer
     * @throws IllegalArgumentException if the address, a header or the proxy is malformed
     */
    public HttpEndpoint(
            String baseUrl,
            String route,
            Map<String, String> headers,
            Map<String, String> environment,
            Duration silence) {
        String[] base = baseUrl.split("\\?", 2);
        try {
            uri = URI.create((route.isEmpty() ? base[0] : base[0].replaceFirst("/+$", ""))
                    + route
                    + (base.length == 1 ? "" : (route.contains("?") ? "&" : "?") + base[1]));
            // The client's upgrade from plain HTTP/1.1 to HTTP/2 trips some local servers.
            template = HttpRequest.newBuilder(uri)
                    .version(HttpClient.Version.HTTP_1_1)
                    .timeout(silence);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "'" + base[0] + "' is not a base URL; it should look like http://localhost:8080/v1", e);
        }
        headers.values().forEach(HttpEndpoint::requireHeaderValue);
        this.environment = environment;
        this.silence = silence;
        proxy = Proxy.to(uri, environment);
        proxy.map(Proxy::authorization)
                .filter(value -> !value.isEmpty())
                .ifPresent(value -> template.header("Proxy-Authorization", value));
        headers.forEach(template::header);
        template.header("Content-Type", "application/json");
    }

    /** Returns the header that most providers take a key in; none for an empty key. */
    public static Map<String, String> bearer(String key) {
        return key.isEmpty() ? Map.of() : Map.of("Authorization", "Bearer " + key);
    }

    /**
     * Returns the proxy that an environment names for an address, with its user and password if it has them.
     *
     * @throws IllegalArgumentException if the variable does not name an HTTP proxy
     */
    public static Optional<URI> proxyFor(URI target, Map<String, String> environment) {
        return Proxy.to(target, environment).map(Proxy::uri);
    }

    /** Throws {@link IllegalArgumentException}, without showing the text, if a header cannot have it. */
    public static void requireHeaderValue(String text) {
        if (text.chars().anyMatch(c -> c < ' ' || c > '~')) {
            throw new IllegalArgumentException("the API key has a line break or another character that no key has");
        }
    }

    public URI uri() {
        return uri;
    }

    /** Returns the host and port, for messages. */
    public String host() {
        return uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
    }

    /** Sends a body and returns as soon as the answer begins. */
    public ResponseBody post(byte[] json) throws IOException, InterruptedException {
        return post(json, Map.of());
    }

    public ResponseBody post(byte[] json, Map<String, String> headers) throws IOException, InterruptedException {
        HttpRequest.Builder request = template.copy().POST(HttpRequest.BodyPublishers.ofByteArray(json));
        headers.forEach(request::setHeader);
        return send(request);
    }

    public ResponseBody get() throws IOException, InterruptedException {
        return send(template.copy().GET());
    }

    private ResponseBody send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return new ResponseBody(client().send(request.build(), HttpResponse.BodyHandlers.ofPublisher()), silence);
    }

    private synchronized HttpClient client() {
        if (client == null) {
            HttpClient.Builder builder = HttpClient.newBuilder().connectTimeout(CONNECT_TIMEOUT);
            proxy.ifPresent(named -> builder.proxy(ProxySelector.of(named.address())));
            if (!uri.getScheme().equalsIgnoreCase("https")) {
                // The default context takes 0.2 s to read its certificates, and would never be used.
                builder.sslContext(new SSLContext(null, null, "none") {}).sslParameters(new SSLParameters());
            } else {
                TrustedCertificates.of(environment).ifPresent(trusted -> builder.sslContext(trusted.context()));
            }
            client = builder.build();
        }
        return client;
    }
}
