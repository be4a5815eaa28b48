package dev.tenon.app.rpc;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.text.ErrorMessages;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** One end of a connection, on which either end may ask the other. It knows nothing of how messages travel. */
public final class JsonRpcPeer {
    private final Methods methods;
    private final Executor workers;
    private final Consumer<JsonNode> out;
    private final AtomicLong ids = new AtomicLong();
    private final Map<JsonNode, Future<?>> running = new ConcurrentHashMap<>();
    private final Map<Long, CompletableFuture<JsonNode>> awaited = new ConcurrentHashMap<>();
    private volatile boolean ended;

    /** What this end can be asked and told. */
    public interface Methods {
        /** Answers a request, on a worker's thread, which is interrupted if the request is cancelled. */
        JsonNode answer(String method, JsonNode params) throws IOException, InterruptedException;

        /** Is told of a request on the thread that reads, before any later message. */
        default void onRequestRead(JsonNode id, String method, JsonNode params) {}

        /** Is told of an answer once it is sent. */
        default void onAnswered(JsonNode answer) {}

        /** Takes a notification, on the thread that reads, so it must not wait. */
        void take(String method, JsonNode params);
    }

    /** Takes where the requests and notifications of this end go. */
    public JsonRpcPeer(Methods methods, Executor workers, Consumer<JsonNode> out) {
        this.methods = methods;
        this.workers = workers;
        this.out = out;
    }

    static ObjectNode message() {
        return JsonNodeFactory.instance.objectNode().put("jsonrpc", "2.0");
    }

    /** Reads messages, one a line, until the stream ends. Requests that are still running go on. */
    public void read(InputStream in) throws IOException, InterruptedException {
        try {
            JsonLines.read(
                    in,
                    message -> receive(message, answer -> answer.ifPresent(out)),
                    why -> out.accept(new RpcException(RpcException.PARSE_ERROR, why + ".").answerTo(null)));
        } finally {
            end();
        }
    }

    /** Fails all that this end has asked, or will ask. */
    public void end() {
        ended = true;
        awaited.values().forEach(answer -> answer.completeExceptionally(new IOException("the connection has ended")));
    }

    /** Takes a message. {@code reply} is called once: with the answer if it is a request that is not cancelled, else with none. */
    public void receive(JsonNode message, Consumer<Optional<JsonNode>> reply) {
        JsonNode method = message.path("method");
        if (method.isTextual() && message.hasNonNull("id")) {
            start(message.get("id"), method.asText(), message.path("params"), reply);
        } else if (method.isTextual()) {
            methods.take(method.asText(), message.path("params"));
            reply.accept(Optional.empty());
        } else if (message.has("result") || message.has("error")) {
            Optional.ofNullable(awaited.get(message.path("id").asLong())).ifPresent(answer -> answer.complete(message));
            reply.accept(Optional.empty());
        } else {
            reply.accept(Optional.of(new RpcException(
                            RpcException.INVALID_REQUEST, "Send one request at a time, as an object with a method.")
                    .answerTo(message.get("id"))));
        }
    }

    /** Takes a message from a server, which gets an answer only to a request and never to a stray value. */
    public void receiveFromServer(JsonNode message) {
        receive(message, answer -> answer.filter(any -> message.has("method")).ifPresent(out));
    }

    /** Stops work on a request of the other end's, which then gets no answer. */
    public void cancel(JsonNode id) {
        Optional.ofNullable(running.get(id)).ifPresent(work -> work.cancel(true));
    }

    public void tell(String method, JsonNode params) {
        out.accept(message().put("method", method).set("params", params));
    }

    /** Asks the other end and waits for the result; {@code abandoned} is told the id if the wait ends without one. */
    public JsonNode ask(String method, JsonNode params, Duration time, LongConsumer abandoned)
            throws IOException, InterruptedException {
        long id = ids.incrementAndGet();
        CompletableFuture<JsonNode> coming = new CompletableFuture<>();
        awaited.put(id, coming);
        try {
            if (ended) {
                throw new IOException("the connection has ended");
            }
            out.accept(message().put("id", id).put("method", method).set("params", params));
            JsonNode answer = coming.get(time.toMillis(), TimeUnit.MILLISECONDS);
            if (answer.hasNonNull("error")) {
                throw new RpcException(
                        answer.at("/error/code").asInt(),
                        answer.at("/error/message").asText());
            }
            return answer.path("result");
        } catch (ExecutionException e) {
            throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
        } catch (TimeoutException e) {
            throw new IOException("no answer came in " + time.toSeconds() + " s", e);
        } finally {
            awaited.remove(id);
            if (!coming.isDone() && !ended) {
                abandoned.accept(id);
            }
        }
    }

    private void start(JsonNode id, String method, JsonNode params, Consumer<Optional<JsonNode>> reply) {
        FutureTask<JsonNode> work = new FutureTask<>(() -> methods.answer(method, params)) {
            @Override
            protected void done() {
                running.remove(id, this);
                Optional<JsonNode> answer = isCancelled() ? Optional.empty() : Optional.of(answerOf(id, this));
                reply.accept(answer);
                answer.ifPresent(methods::onAnswered);
            }
        };
        methods.onRequestRead(id, method, params);
        running.put(id, work);
        // A ping must not wait behind a long call.
        (method.equals("ping") ? (Executor) Runnable::run : workers).execute(work);
    }

    private static JsonNode answerOf(JsonNode id, Future<JsonNode> done) {
        try {
            return message().<ObjectNode>set("id", id).set("result", done.get());
        } catch (ExecutionException | InterruptedException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            return (cause instanceof RpcException known
                            ? known
                            : new RpcException(RpcException.INTERNAL_ERROR, ErrorMessages.describe(cause)))
                    .answerTo(id);
        }
    }
}
