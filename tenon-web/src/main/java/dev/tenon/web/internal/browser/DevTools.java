package dev.tenon.web.internal.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The DevTools protocol on a pair of pipes: JSON messages, each ended by a null byte. */
final class DevTools {
    private static final int SECONDS = 30;
    private static final int MAX_MESSAGE_SIZE = 64 << 20;

    private final ObjectMapper json = new ObjectMapper();
    private final OutputStream out;
    private final Map<Integer, CompletableFuture<JsonNode>> waiting = new ConcurrentHashMap<>();
    private final AtomicInteger ids = new AtomicInteger();
    /** The reader must go on reading while the browser is too busy to read. */
    private final BlockingQueue<String> unsent = new LinkedBlockingQueue<>();

    private volatile boolean ended;

    DevTools(OutputStream out) {
        this.out = out;
    }

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Starts to talk. The listener is given each event, and must not wait for an answer. */
    void listen(InputStream in, Consumer<JsonNode> listener) {
        Thread writer = Threads.startDaemon("tenon-browser", this::write);
        Threads.startDaemon("tenon-browser", () -> {
            try (InputStream stream = new BufferedInputStream(in)) {
                read(stream, listener);
            } catch (IOException closed) {
                // The browser has ended.
            } finally {
                ended = true;
                writer.interrupt();
                waiting.values().forEach(answer -> answer.cancel(false));
            }
        });
    }

    boolean hasEnded() {
        return ended;
    }

    /** Sends a command to a session, or for none to the browser, and does not wait. */
    void post(String session, String method, JsonNode params) {
        send(ids.incrementAndGet(), session, method, params);
    }

    JsonNode call(String session, String method, JsonNode params) throws ToolException, InterruptedException {
        int id = ids.incrementAndGet();
        CompletableFuture<JsonNode> answer = new CompletableFuture<>();
        waiting.put(id, answer);
        try {
            send(id, session, method, params);
            JsonNode message = answer.get(ended ? 0 : SECONDS, TimeUnit.SECONDS);
            if (message.has("error")) {
                throw new ToolException(
                        ErrorCode.FAILED,
                        "The browser refused: "
                                + Truncation.firstLine(
                                        message.at("/error/message").asText() + " "
                                                + message.at("/error/data").asText(),
                                        300));
            }
            return message.path("result");
        } catch (ExecutionException | TimeoutException | CancellationException e) {
            throw new ToolException(
                    ErrorCode.FAILED,
                    ended
                            ? "The browser has ended. The next call starts another."
                            : "The page did not answer in " + SECONDS + " s. If it hangs, close its tab.");
        } finally {
            waiting.remove(id);
        }
    }

    private void send(int id, String session, String method, JsonNode params) {
        ObjectNode message = object().put("id", id).put("method", method).set("params", params);
        unsent.add((session.isEmpty() ? message : message.put("sessionId", session)) + "\0");
    }

    private void write() {
        try (out) {
            while (!ended) {
                out.write(unsent.take().getBytes(UTF_8));
                out.flush();
            }
        } catch (IOException | InterruptedException over) {
            // The reader tells those who wait.
        }
    }

    private void read(InputStream in, Consumer<JsonNode> listener) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0 && bytes.size() < MAX_MESSAGE_SIZE; next = in.read()) {
            if (next != 0) {
                bytes.write(next);
                continue;
            }
            JsonNode message = json.readTree(bytes.toString(UTF_8));
            bytes.reset();
            if (message.has("id")) {
                Optional.ofNullable(waiting.get(message.get("id").asInt()))
                        .ifPresent(answer -> answer.complete(message));
            } else {
                listener.accept(message);
            }
        }
    }
}
