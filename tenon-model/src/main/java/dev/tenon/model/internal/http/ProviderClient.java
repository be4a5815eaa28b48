package dev.tenon.model.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.base.http.ResponseBody;
import dev.tenon.base.http.TrustedCertificates;
import dev.tenon.model.ModelException;
import dev.tenon.model.ModelException.Kind;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLHandshakeException;

/** One route of a provider's server, and how its failures are worded. */
public final class ProviderClient implements SecretHolder {
    /** A model may think for minutes without a word, and a local one takes as long to read a prompt. */
    public static final Duration DEFAULT_SILENCE = Duration.ofMinutes(5);

    private final HttpEndpoint endpoint;
    private final String model;
    private final Credentials credentials;
    private volatile boolean hasAnswered;

    /** Reads the body of an answer that is no refusal. */
    public interface Reading<T> {
        T read(ResponseBody body) throws IOException, ModelException, InterruptedException;
    }

    /** Takes the model's name for messages. */
    public ProviderClient(HttpEndpoint endpoint, String model, Credentials credentials) {
        this.endpoint = endpoint;
        this.model = model;
        this.credentials = credentials;
    }

    public <T> T ask(JsonNode request, Reading<T> reading) throws ModelException, InterruptedException {
        byte[] bytes = request.toString().getBytes(UTF_8);
        try (ResponseBody body = post(bytes)) {
            hasAnswered = true;
            if (body.status() / 100 != 2) {
                ModelException failure =
                        new ProviderError(body.status(), hidden(body.text())).failure(body::header, bytes.length);
                throw body.status() == 404
                        ? failure.withMessage(failure.getMessage() + " The request went to "
                                + endpoint.uri().getPath() + ".")
                        : failure;
            }
            if (body.hasType("text/html")) {
                throw new ModelException(Kind.OTHER, "the answer is a web page. Check the base URL.");
            }
            return reading.read(body);
        } catch (ModelException e) {
            throw located(e);
        } catch (IOException e) {
            throw located(failure(e));
        }
    }

    @Override
    public List<String> secrets() {
        return credentials.secrets();
    }

    private ResponseBody post(byte[] bytes) throws IOException, ModelException, InterruptedException {
        ResponseBody body = endpoint.post(bytes, credentials.headers(endpoint.uri(), bytes));
        if (body.status() != 401 || !credentials.renew()) {
            return body;
        }
        body.close();
        return endpoint.post(bytes, credentials.headers(endpoint.uri(), bytes));
    }

    private ModelException failure(IOException e) {
        if (e instanceof ConnectException || e instanceof HttpConnectTimeoutException) {
            // An address that has never answered is more likely wrong than down for a moment.
            return new ModelException(
                    hasAnswered ? Kind.PASSING : Kind.OTHER,
                    "cannot connect. Check that the server is running, the base URL, and any proxy.");
        }
        if (e instanceof SSLHandshakeException && !hasAnswered) {
            return new ModelException(
                    Kind.OTHER,
                    "no secure connection: " + e.getMessage() + ". Check the base URL. " + TrustedCertificates.ADVICE);
        }
        if (e instanceof HttpTimeoutException) {
            return new ModelException(Kind.PASSING, "the answer has stalled.");
        }
        return new ModelException(
                Kind.PASSING,
                e instanceof JsonProcessingException
                        ? "the answer is not valid JSON."
                        : "the connection broke (" + Objects.requireNonNullElse(e.getMessage(), "closed") + ").");
    }

    private ModelException located(ModelException e) {
        return e.withMessage(model + " at " + endpoint.host() + ": " + hidden(e.getMessage()));
    }

    /** Some servers repeat a bad key in their error. */
    private String hidden(String text) {
        return secrets().stream()
                .filter(secret -> secret.length() >= 4)
                .reduce(text, (rest, secret) -> rest.replace(secret, "[key]"));
    }
}
