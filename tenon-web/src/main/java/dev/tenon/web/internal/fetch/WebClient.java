package dev.tenon.web.internal.fetch;

import static java.util.Objects.requireNonNull;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.http.TrustedCertificates;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.result.ToolResults;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javax.net.ssl.SSLHandshakeException;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.auth.CredentialsProviderBuilder;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.utils.URIUtils;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHost;

/**
 * Gets what is at a URL, and checks each host on the way. It is not the JDK's client, since that cannot be told which
 * address to connect to.
 *
 * @param proxies gives the proxy for a URL, with its user and password if it has them
 * @param environment the variables that may name certificate authorities
 */
public record WebClient(HostPolicy hostPolicy, Function<URI, Optional<URI>> proxies, Map<String, String> environment) {
    private static final int MAX_REDIRECTS = 10;
    private static final int SECONDS = 30;

    /** An answer, from the URL that the redirects led to. */
    @SuppressWarnings("ArrayRecordComponent") // It is read once and never compared.
    public record Page(URI uri, int status, String type, String location, byte[] body) {}

    /**
     * Follows redirects from a URL whose host has been permitted.
     *
     * @param headers are sent to that URL alone
     */
    public Page get(URI first, Map<String, String> headers, int largestMb) throws ToolException, InterruptedException {
        URI uri = first;
        for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
            Page page = within(uri, hop == 0 ? headers : Map.of(), largestMb);
            if (page.status() / 100 != 3 || page.location().isEmpty()) {
                return page;
            }
            uri = redirected(page);
            Effect.Connect next = HostPolicy.effectOf(uri);
            if (!next.equals(HostPolicy.effectOf(first))
                    && !hostPolicy.permits().test(next)) {
                throw new ToolException(
                        ErrorCode.DENIED,
                        "It redirects to " + next.host() + ", which needs permission of its own. To ask, fetch:\n"
                                + ToolResults.untrusted(first.getHost(), uri.toString()));
            }
        }
        throw new ToolException(ErrorCode.FAILED, "It redirects more than " + MAX_REDIRECTS + " times.");
    }

    private static URI redirected(Page page) throws ToolException {
        try {
            return HostPolicy.parse(URIUtils.resolve(page.uri(), HostPolicy.escaped(page.location()))
                    .toString());
        } catch (IllegalArgumentException | ToolException e) {
            throw new ToolException(ErrorCode.DENIED, "It redirects to something that is no web page.");
        }
    }

    /** A socket does not notice an interrupt, so another thread waits on it. */
    private Page within(URI uri, Map<String, String> headers, int largestMb)
            throws ToolException, InterruptedException {
        HttpGet request = new HttpGet(uri);
        headers.forEach(request::setHeader);
        FutureTask<Page> answer = new FutureTask<>(() -> send(uri, request, largestMb));
        Threads.startDaemon("tenon-web", answer);
        try {
            return answer.get(SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new ToolException(ErrorCode.FAILED, uri.getHost() + " took more than " + SECONDS + " s.");
        } catch (ExecutionException e) {
            throw failure(uri, requireNonNull(e.getCause()));
        } finally {
            request.cancel();
        }
    }

    private static ToolException failure(URI uri, Throwable cause) {
        if (cause instanceof ToolException refusal) {
            return refusal;
        }
        if (cause instanceof HostPolicy.Refused) {
            return new ToolException(ErrorCode.DENIED, requireNonNull(cause.getMessage()));
        }
        return new ToolException(
                ErrorCode.FAILED,
                cause instanceof UnknownHostException
                        ? "There is no host " + uri.getHost() + ", or no network."
                        : uri.getHost() + " gave no answer: "
                                + Truncation.firstLine(String.valueOf(cause.getMessage()), 200)
                                + (cause instanceof SSLHandshakeException ? " " + TrustedCertificates.ADVICE : ""));
    }

    private Page send(URI uri, HttpGet request, int largestMb) throws IOException, ToolException {
        try (CloseableHttpClient client = client(uri)) {
            // Closing the response would read it to its end; closing the client does not.
            ClassicHttpResponse response = client.executeOpen(null, request, null);
            byte[] body = response.getEntity() == null
                    ? new byte[0]
                    : response.getEntity().getContent().readNBytes((largestMb << 20) + 1);
            if (body.length > largestMb << 20) {
                throw new ToolException(
                        ErrorCode.TOO_LARGE, "It is larger than " + largestMb + " MB, which is the most.");
            }
            return new Page(
                    uri, response.getCode(), header(response, "Content-Type"), header(response, "Location"), body);
        }
    }

    private CloseableHttpClient client(URI uri) throws UnknownHostException {
        HttpClientBuilder builder = HttpClients.custom()
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .setUserAgent("Tenon");
        Optional<URI> proxy = proxies.apply(uri);
        if (proxy.isPresent()) {
            checkForProxy(uri.getHost());
            HttpHost host = new HttpHost(proxy.get().getHost(), proxy.get().getPort());
            String[] login = (Objects.requireNonNullElse(proxy.get().getUserInfo(), "") + ":").split(":", 2);
            builder.setProxy(host)
                    .setDefaultCredentialsProvider(CredentialsProviderBuilder.create()
                            .add(host, login[0], login[1].replaceFirst(":$", "").toCharArray())
                            .build());
        }
        PoolingHttpClientConnectionManagerBuilder connections = PoolingHttpClientConnectionManagerBuilder.create();
        if ("https".equalsIgnoreCase(uri.getScheme())) {
            TrustedCertificates.of(environment)
                    .ifPresent(trusted ->
                            connections.setTlsSocketStrategy(new DefaultClientTlsStrategy(trusted.context())));
        }
        return builder.setConnectionManager(connections
                        .setDnsResolver(new Lookup(proxy.isPresent() ? hostPolicy.resolver() : hostPolicy::addresses))
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(SECONDS, TimeUnit.SECONDS)
                                .build())
                        .build())
                .build();
    }

    private void checkForProxy(String host) throws UnknownHostException {
        try {
            hostPolicy.addresses(host);
        } catch (UnknownHostException e) {
            // Behind a proxy, it is often only the proxy that can look names up.
            if (e instanceof HostPolicy.Refused) {
                throw e;
            }
        }
    }

    private static String header(ClassicHttpResponse response, String name) {
        return Optional.ofNullable(response.getFirstHeader(name))
                .map(Header::getValue)
                .orElse("");
    }

    private record Lookup(HostPolicy.Resolver resolver) implements DnsResolver {
        @Override
        public InetAddress[] resolve(String host) throws UnknownHostException {
            return resolver.resolve(host);
        }

        @Override
        public String resolveCanonicalHostname(String host) {
            return host;
        }
    }
}
