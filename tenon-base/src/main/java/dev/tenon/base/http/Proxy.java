package dev.tenon.base.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A proxy that the usual variables name.
 *
 * @param authorization the value for the header {@code Proxy-Authorization}; empty for none
 */
record Proxy(InetSocketAddress address, String authorization) {
    /**
     * Returns the proxy for an address. This machine's own addresses never have one.
     *
     * @throws IllegalArgumentException if the variable does not name an HTTP proxy
     */
    static Optional<Proxy> to(URI target, Map<String, String> environment) {
        String host = Objects.requireNonNullElse(target.getHost(), "").toLowerCase(Locale.ROOT);
        boolean exempt = host.matches("localhost|127(?:\\.\\d+){3}|0\\.0\\.0\\.0|\\[::1]")
                || variable("no_proxy", environment).stream()
                        .flatMap(list ->
                                Arrays.stream(environment.getOrDefault(list, "").split("[,\\s]+")))
                        .anyMatch(entry -> covers(entry.toLowerCase(Locale.ROOT), host, target.getPort()));
        return exempt
                ? Optional.empty()
                : variable(target.getScheme() + "_proxy", environment)
                        .or(() -> variable("all_proxy", environment))
                        .map(name ->
                                parse(name, environment.getOrDefault(name, "").strip()));
    }

    /** Returns it as a URL, with its user and password if it has them. */
    URI uri() {
        String login = new String(Base64.getDecoder().decode(authorization.replaceFirst("^Basic ", "")), UTF_8);
        return URI.create("http://"
                + (login.isEmpty() ? "" : URLEncoder.encode(login, UTF_8).replace("+", "%20") + "@")
                + address.getHostString()
                + ":" + address.getPort());
    }

    /** Returns the spelling under which a variable is set. */
    private static Optional<String> variable(String name, Map<String, String> environment) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .filter(spelling -> !environment.getOrDefault(spelling, "").isBlank())
                .findFirst();
    }

    private static boolean covers(String entry, String host, int port) {
        String domain = entry.replaceFirst("^\\*?\\.", "").replaceFirst(":" + port + "$", "");
        return entry.equals("*") || host.equals(domain) || host.endsWith("." + domain);
    }

    private static Proxy parse(String name, String value) {
        // The value may hold a password, so no message shows it.
        String problem = name + " must name an HTTP proxy, like http://proxy:8080";
        URI uri;
        try {
            uri = new URI(value.contains("://") ? value : "http://" + value);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(problem);
        }
        if (!"http".equals(uri.getScheme()) || uri.getHost() == null) {
            throw new IllegalArgumentException(problem);
        }
        return new Proxy(
                InetSocketAddress.createUnresolved(uri.getHost(), uri.getPort() < 0 ? 80 : uri.getPort()),
                uri.getUserInfo() == null
                        ? ""
                        : "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(uri.getUserInfo().getBytes(UTF_8)));
    }
}
