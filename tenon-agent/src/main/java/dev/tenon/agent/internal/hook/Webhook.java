package dev.tenon.agent.internal.hook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.base.http.ResponseBody;
import dev.tenon.base.http.TrustedCertificates;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.tools.settings.Hook;
import dev.tenon.tools.settings.WebhookSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** An address that is told of events, in order, by a thread of its own. */
public final class Webhook {
    private static final int MAX_QUEUED = 200;
    private static final int MAX_TRIES = 4;
    private static final int MAX_PAUSE_SECONDS = 60;
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration FINISH_TIMEOUT = Duration.ofSeconds(3);

    private final WebhookSettings settings;
    private final Map<String, String> environment;
    private final Consumer<String> warnings;
    private final ExecutorService sender = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MAX_QUEUED),
            work -> Threads.newDaemon("tenon-webhook", work),
            (dropped, pool) -> warn("it is too far behind, and misses events."));
    private final AtomicBoolean warned = new AtomicBoolean();
    private @Nullable HttpEndpoint endpoint;

    /** {@code warnings} is told once at most, on any thread. */
    public Webhook(WebhookSettings settings, Map<String, String> environment, Consumer<String> warnings) {
        this.settings = settings;
        this.environment = environment;
        this.warnings = warnings;
    }

    /** Gives webhooks a moment, together, to send what is queued, and ends them. */
    static void finish(List<Webhook> all) {
        long deadline = System.nanoTime() + FINISH_TIMEOUT.toNanos();
        for (Webhook webhook : all) {
            webhook.sender.shutdown();
            try {
                if (!webhook.sender.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    webhook.warn("it had not taken all events when Tenon ended.");
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            webhook.sender.shutdownNow();
        }
    }

    /** Queues an event, if it is wanted. This never waits. */
    void offer(Hook.Event kind, ObjectNode event) {
        if (settings.wants(kind)) {
            sender.execute(() -> {
                try {
                    send(event);
                } catch (IOException e) {
                    warn(ErrorMessages.describe(e));
                } catch (InterruptedException ended) {
                    Thread.currentThread().interrupt();
                }
            });
        }
    }

    /** Sends an event that says that it is a test, and waits for the answer. */
    public void test(Path workspace) throws IOException, InterruptedException {
        send(JsonNodeFactory.instance
                .objectNode()
                .put("cwd", workspace.toString())
                .put("hook_event_name", "Test")
                .put("last_assistant_message", "This is a test from tenon doctor."));
    }

    private void send(ObjectNode event) throws IOException, InterruptedException {
        byte[] body = new WebhookPayloads(settings, new Redactor(environment, settings.url()))
                .of(event)
                .toString()
                .getBytes(UTF_8);
        for (int tries = 1; ; tries++) {
            double pause;
            try (ResponseBody answer = post(body)) {
                if (answer.status() / 100 == 2) {
                    return;
                }
                if (answer.status() != 429 || tries == MAX_TRIES) {
                    throw new IOException("it answered with the status " + answer.status() + ".");
                }
                pause = pauseIn(answer);
            }
            if (pause > MAX_PAUSE_SECONDS) {
                throw new IOException("it wants no events for " + Math.round(pause) + " s.");
            }
            Thread.sleep((long) Math.ceil(1000 * pause));
        }
    }

    private ResponseBody post(byte[] body) throws IOException, InterruptedException {
        try {
            endpoint = endpoint == null
                    ? new HttpEndpoint(settings.url(), "", Map.of(), environment, ANSWER_TIMEOUT)
                    : endpoint;
            return endpoint.post(body);
        } catch (IllegalArgumentException | IOException e) {
            // The message of either may quote the URL.
            throw new IOException(
                    e instanceof SSLHandshakeException
                            ? "its certificate is not trusted. " + TrustedCertificates.ADVICE
                            : e instanceof IOException ? "it cannot be reached." : "its URL or the proxy is malformed.",
                    e);
        }
    }

    /** Discord and Telegram give the seconds in their JSON, and the others in a header. */
    private static double pauseIn(ResponseBody answer) throws IOException, InterruptedException {
        Matcher seconds = Pattern.compile("(?:\"retry_after\" ?: ?|\nRetry-After:)(\\d{1,5}(?:\\.\\d+)?)")
                .matcher(answer.text() + "\nRetry-After:"
                        + answer.header("Retry-After").orElse(""));
        return seconds.find() ? Double.parseDouble(seconds.group(1)) : 1;
    }

    private void warn(String why) {
        if (!warned.getAndSet(true)) {
            warnings.accept("The webhook for " + settings + " failed: " + why);
        }
    }
}
