package dev.tenon.model.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.ModelException;
import dev.tenon.model.internal.http.Credentials;
import dev.tenon.model.internal.http.KeyCredentials;
import dev.tenon.model.internal.protocol.Protocol;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.profiles.ProfileFile;

/** Models on Amazon Bedrock: Claude in Anthropic's protocol, and others in chat completions. */
final class BedrockAccess {
    private BedrockAccess() {}

    static Access of(AccessSettings settings) {
        String profile = settings.variable("AWS_PROFILE").orElse("default");
        ProfileFile profiles = profilesOf(settings);
        String region = settings.variable("AWS_REGION", "AWS_DEFAULT_REGION")
                .or(() -> profiles.profile(profile).flatMap(own -> own.property("region")))
                .filter(name -> name.matches("[a-z0-9-]+"))
                .orElseThrow(() -> new IllegalArgumentException(
                        settings.name() + " needs a region such as us-east-1 in AWS_REGION"));
        Credentials credentials = settings.keyed(HttpEndpoint::bearer)
                .orElseGet(() -> providerOf(settings, profiles, profile)
                        .<Credentials>map(found -> new Signer(found, region))
                        .orElseGet(() -> new KeyCredentials("", HttpEndpoint::bearer)));
        String url = settings.baseUrl().orElse("https://bedrock-runtime." + region + ".amazonaws.com");
        return settings.model().matches("arn:.*|.*claude.*")
                ? new Access(
                        Protocol.ANTHROPIC_ON_BEDROCK,
                        url,
                        "/model/" + URLEncoder.encode(settings.model(), UTF_8) + "/invoke-with-response-stream",
                        credentials)
                : new Access(Protocol.CHAT, url, "/openai/v1/chat/completions", credentials);
    }

    /** The machine's own role is the last resort, and is not looked up for a gateway, which may hold the credentials itself. */
    private static Optional<AwsCredentialsProvider> providerOf(
            AccessSettings settings, ProfileFile profiles, String profile) {
        Optional<String> id = settings.variable("AWS_ACCESS_KEY_ID");
        Optional<String> secret = settings.variable("AWS_SECRET_ACCESS_KEY");
        if (id.isPresent() && secret.isPresent()) {
            return Optional.of(StaticCredentialsProvider.create(settings.variable("AWS_SESSION_TOKEN")
                    .<AwsCredentials>map(token -> AwsSessionCredentials.create(id.get(), secret.get(), token))
                    .orElseGet(() -> AwsBasicCredentials.create(id.get(), secret.get()))));
        }
        boolean hasProfile = profiles.profile(profile)
                .filter(own ->
                        !Set.of("region", "output").containsAll(own.properties().keySet()))
                .isPresent();
        if (hasProfile || !profile.equals("default")) {
            return Optional.of(ProfileCredentialsProvider.builder()
                    .profileFile(profiles)
                    .profileName(profile)
                    .build());
        }
        return settings.baseUrl()
                        .filter(url -> !url.matches("https://[^/]*\\.amazonaws\\.com(?:/.*)?"))
                        .isPresent()
                ? Optional.empty()
                : Optional.of(DefaultCredentialsProvider.builder().build());
    }

    private static ProfileFile profilesOf(AccessSettings settings) {
        ProfileFile.Aggregator all = ProfileFile.aggregator();
        for (ProfileFile.Type type : List.of(ProfileFile.Type.CREDENTIALS, ProfileFile.Type.CONFIGURATION)) {
            boolean isConfig = type == ProfileFile.Type.CONFIGURATION;
            Path file = settings.variable(isConfig ? "AWS_CONFIG_FILE" : "AWS_SHARED_CREDENTIALS_FILE")
                    .map(Path::of)
                    .orElse(settings.userFolder().resolve(isConfig ? ".aws/config" : ".aws/credentials"));
            if (Files.isRegularFile(file)) {
                all.addFile(ProfileFile.builder().content(file).type(type).build());
            }
        }
        return all.build();
    }

    /** Signs each request with Signature Version 4. */
    private static final class Signer implements Credentials {
        private final AwsCredentialsProvider provider;
        private final String region;
        private final Set<String> secrets = ConcurrentHashMap.newKeySet();

        Signer(AwsCredentialsProvider provider, String region) {
            this.provider = provider;
            this.region = region;
        }

        @Override
        public Map<String, String> headers(URI uri, byte[] body) throws ModelException {
            AwsCredentials identity = resolve();
            Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            AwsV4HttpSigner.create()
                    .sign(signing -> signing.identity(identity)
                            .request(SdkHttpRequest.builder()
                                    .method(SdkHttpMethod.POST)
                                    .uri(uri)
                                    .build())
                            .payload(ContentStreamProvider.fromByteArrayUnsafe(body))
                            .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, "bedrock")
                            .putProperty(AwsV4HttpSigner.REGION_NAME, region))
                    .request()
                    .forEachHeader((name, values) -> headers.put(name, String.join(",", values)));
            // The HTTP client writes this one itself.
            headers.remove("Host");
            return headers;
        }

        @Override
        public List<String> secrets() {
            return List.copyOf(secrets);
        }

        private AwsCredentials resolve() throws ModelException {
            try {
                AwsCredentials identity = provider.resolveCredentials();
                secrets.add(identity.secretAccessKey());
                if (identity instanceof AwsSessionCredentials session) {
                    secrets.add(session.sessionToken());
                }
                return identity;
            } catch (SdkException | IllegalStateException e) {
                throw new ModelException(
                        ModelException.Kind.KEY,
                        "AWS gave no credentials: " + Truncation.firstLine(String.valueOf(e.getMessage()), 300)
                                + " For single sign-on or an assumed role, use a profile with: credential_process = aws configure export-credentials --profile NAME");
            }
        }
    }
}
