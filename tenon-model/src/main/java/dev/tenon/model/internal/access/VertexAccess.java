package dev.tenon.model.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.api.client.http.HttpTransport;
import com.google.api.client.http.javanet.NetHttpTransport;
import com.google.auth.oauth2.GoogleCredentials;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.base.http.TrustedCertificates;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.ModelException;
import dev.tenon.model.internal.http.Credentials;
import dev.tenon.model.internal.http.KeyCredentials;
import dev.tenon.model.internal.protocol.Protocol;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Claude and Gemini on Google's Vertex AI. */
final class VertexAccess {
    private VertexAccess() {}

    static Access of(AccessSettings settings) {
        String project = settings.variable("GOOGLE_CLOUD_PROJECT", "ANTHROPIC_VERTEX_PROJECT_ID", "GCLOUD_PROJECT")
                .orElseThrow(() -> new IllegalArgumentException(
                        settings.name() + " needs the project's id in GOOGLE_CLOUD_PROJECT"));
        String location =
                settings.variable("GOOGLE_CLOUD_LOCATION", "CLOUD_ML_REGION").orElse("global");
        if (!location.matches("[a-z0-9-]+")) {
            throw new IllegalArgumentException(
                    "'" + location + "' is not a location of Google Cloud, such as global or us-east5");
        }
        String url = settings.baseUrl()
                .orElse("https://"
                        + switch (location) {
                            case "global" -> "aiplatform.googleapis.com";
                            case "us", "eu" -> "aiplatform." + location + ".rep.googleapis.com";
                            default -> location + "-aiplatform.googleapis.com";
                        });
        boolean claude = settings.model().contains("claude");
        String route = "%s/projects/%s/locations/%s/publishers/%s/models/%s:%s"
                .formatted(
                        url.matches(".*/v1\\w*/*") ? "" : "/v1",
                        URLEncoder.encode(project, UTF_8),
                        location,
                        claude ? "anthropic" : "google",
                        URLEncoder.encode(settings.model(), UTF_8).replace("%40", "@"),
                        claude ? "streamRawPredict" : "streamGenerateContent?alt=sse");
        Optional<Path> file = settings.variable("GOOGLE_APPLICATION_CREDENTIALS")
                .map(Path::of)
                .or(() -> Optional.of(settings.variable("CLOUDSDK_CONFIG")
                                .map(Path::of)
                                .orElse(settings.userFolder().resolve(".config/gcloud"))
                                .resolve("application_default_credentials.json"))
                        .filter(Files::exists));
        // A gateway may hold the credentials itself.
        Credentials credentials = settings.keyed(HttpEndpoint::bearer)
                .orElseGet(() -> file.isEmpty() && settings.baseUrl().isPresent()
                        ? new KeyCredentials("", HttpEndpoint::bearer)
                        : new GoogleTokens(file, settings.environment()));
        return new Access(claude ? Protocol.ANTHROPIC_ON_VERTEX : Protocol.GEMINI, url, route, credentials);
    }

    /** Tokens from a file of credentials, or else from the machine's own account on Google Cloud. */
    private static final class GoogleTokens implements Credentials {
        private final Optional<Path> file;
        private final Map<String, String> environment;
        private final Set<String> secrets = ConcurrentHashMap.newKeySet();
        private @Nullable GoogleCredentials credentials;

        GoogleTokens(Optional<Path> file, Map<String, String> environment) {
            this.file = file;
            this.environment = environment;
        }

        @Override
        public synchronized Map<String, String> headers(URI uri, byte[] body) throws ModelException {
            try {
                credentials = credentials == null
                        ? load().createScoped("https://www.googleapis.com/auth/cloud-platform")
                        : credentials;
                Map<String, String> headers = new HashMap<>();
                credentials
                        .getRequestMetadata(uri)
                        .forEach((name, values) -> headers.put(name, String.join(" ", values)));
                secrets.add(headers.getOrDefault("Authorization", "").replaceFirst("^Bearer ", ""));
                return headers;
            } catch (IOException | IllegalArgumentException e) {
                throw new ModelException(
                        ModelException.Kind.KEY,
                        "Google gave no token: "
                                + Truncation.firstLine(
                                        ErrorMessages.describe(
                                                e instanceof IOException ? e : new IOException(e.getMessage(), e)),
                                        300)
                                + " Run 'gcloud auth application-default login', or name a file in GOOGLE_APPLICATION_CREDENTIALS.");
            }
        }

        @Override
        public synchronized boolean renew() {
            credentials = null;
            return true;
        }

        @Override
        public List<String> secrets() {
            return List.copyOf(secrets);
        }

        private GoogleCredentials load() throws IOException {
            if (file.isEmpty()) {
                return GoogleCredentials.getApplicationDefault(this::transport);
            }
            try (InputStream stream = Files.newInputStream(file.get())) {
                return GoogleCredentials.fromStream(stream, this::transport);
            }
        }

        private HttpTransport transport() {
            NetHttpTransport.Builder builder = new NetHttpTransport.Builder()
                    .setConnectionFactory(url -> (HttpURLConnection) url.openConnection(HttpEndpoint.proxyFor(
                                    URI.create(url.toString()), environment)
                            .map(proxy -> new Proxy(
                                    Proxy.Type.HTTP,
                                    InetSocketAddress.createUnresolved(proxy.getHost(), proxy.getPort())))
                            .orElse(Proxy.NO_PROXY)));
            TrustedCertificates.of(environment)
                    .ifPresent(trusted ->
                            builder.setSslSocketFactory(trusted.context().getSocketFactory()));
            return builder.build();
        }
    }
}
