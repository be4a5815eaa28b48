package dev.tenon.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tenon.model.provider.ModelSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;

/**
 * A loopback server that speaks OpenAI's chat completions and plays a script, one step for each request. Like the real
 * one, it rejects a history in which a call and its result do not pair up.
 */
public final class ScriptedServer implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static final ThreadLocal<JsonNode> current = new ThreadLocal<>();

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Queue<Step> script = new LinkedBlockingQueue<>();
    private final List<JsonNode> requests = new CopyOnWriteArrayList<>();
    private final List<Headers> headers = new CopyOnWriteArrayList<>();
    private final List<String> targets = new CopyOnWriteArrayList<>();

    /** Answers one request. */
    public interface Step {
        void answer(HttpExchange exchange) throws IOException, InterruptedException;
    }

    /** Finds the words for a request. */
    public interface Answerer {
        String answer(JsonNode request) throws InterruptedException;
    }

    public ScriptedServer() throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** Returns the base URL. */
    public String url() {
        return "http://localhost:" + server.getAddress().getPort() + "/v1";
    }

    /** Returns the bodies of the requests so far. */
    public List<JsonNode> requests() {
        return requests;
    }

    /** Returns a part of the last request as JSON, with single quotes for double ones. */
    public String sent(String pointer) {
        return requests().get(requests().size() - 1).at(pointer).toString().replace('"', '\'');
    }

    /** Returns a header of each request; it is empty where there was none. */
    public List<String> header(String name) {
        return headers.stream()
                .map(all -> Objects.toString(all.getFirst(name), ""))
                .toList();
    }

    /** Returns the path and query of each request. */
    public List<String> targets() {
        return targets;
    }

    /** Returns the set-up of a model that this server answers for. */
    public ModelSetup model(String name) {
        return new ModelSetup(name, Map.of()).baseUrl(url());
    }

    /** Adds a step to the script. */
    public ScriptedServer then(Step step) {
        script.add(step);
        return this;
    }

    /** Adds a final answer that depends on its request. */
    public ScriptedServer thenAnswers(Answerer answerer) {
        return then(exchange -> {
            String text = answerer.answer(current.get());
            send(
                    exchange,
                    200,
                    "data: " + delta(JSON.createObjectNode().put("content", text)) + "\n\ndata: " + finish("stop")
                            + "\n\ndata: [DONE]\n\n");
        });
    }

    /** Adds a final answer. */
    public ScriptedServer says(String text) {
        return streams(delta(JSON.createObjectNode().put("content", text)), finish("stop"));
    }

    /** Adds a reply of calls, each a tool's name, a space and its arguments, which are sent in two halves. */
    public ScriptedServer calls(String... calls) {
        return callsEndingWith("tool_calls", calls);
    }

    /** Like {@link #calls}, with another finish reason. */
    public ScriptedServer callsEndingWith(String reason, String... calls) {
        List<String> chunks = new ArrayList<>();
        for (int index = 0; index < calls.length; index++) {
            String[] parts = calls[index].split(" ", 2);
            int half = parts[1].length() / 2;
            ObjectNode first = JSON.createObjectNode();
            first.putArray("tool_calls")
                    .addObject()
                    .put("index", index)
                    .put("id", "c" + script.size() + "-" + index)
                    .putObject("function")
                    .put("name", parts[0])
                    .put("arguments", parts[1].substring(0, half));
            ObjectNode second = JSON.createObjectNode();
            second.putArray("tool_calls")
                    .addObject()
                    .put("index", index)
                    .putObject("function")
                    .put("arguments", parts[1].substring(half));
            chunks.addAll(List.of(delta(first), delta(second)));
        }
        chunks.add(finish(reason));
        return streams(chunks.toArray(String[]::new));
    }

    /** Adds a reply of the given chunks. */
    public ScriptedServer streams(String... chunks) {
        return responds(
                200,
                Stream.of(chunks).map(chunk -> "data: " + chunk + "\n\n").collect(joining("", "", "data: [DONE]\n\n")));
    }

    /** Adds a response, which is sent in packets of a few bytes. */
    public ScriptedServer responds(int status, String body) {
        return then(exchange -> send(exchange, status, body));
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static String delta(ObjectNode delta) {
        return "{\"choices\":[{\"index\":0,\"delta\":" + delta + ",\"finish_reason\":null}]}";
    }

    private static String finish(String reason) {
        return "{\"choices\":[{\"index\":0,\"delta\":{},\"finish_reason\":\"" + reason
                + "\"}],\"usage\":{\"prompt_tokens\":100,\"completion_tokens\":7,\"prompt_tokens_details\":{\"cached_tokens\":60}}}";
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode request = JSON.readTree(exchange.getRequestBody().readAllBytes());
            requests.add(request);
            current.set(request);
            headers.add(exchange.getRequestHeaders());
            targets.add(exchange.getRequestURI().toString());
            Optional<String> fault = faultOf(request.path("messages"))
                    .or(() -> script.isEmpty() ? Optional.of("the script has ended") : Optional.empty());
            if (fault.isPresent()) {
                send(exchange, 400, "{\"error\":{\"message\":\"" + fault.get() + "\"}}");
            } else {
                script.remove().answer(exchange);
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private static Optional<String> faultOf(JsonNode messages) {
        Set<String> open = new HashSet<>();
        for (JsonNode message : messages) {
            if (message.path("role").asText().equals("tool")) {
                if (!open.remove(message.path("tool_call_id").asText())) {
                    return Optional.of("a result without its call");
                }
            } else if (!open.isEmpty()) {
                break;
            }
            message.path("tool_calls").forEach(call -> open.add(call.path("id").asText()));
        }
        return open.isEmpty() ? Optional.empty() : Optional.of("a call without its result");
    }

    /** Sends a body in packets of a few bytes. */
    public static void send(HttpExchange exchange, int status, String body) throws IOException {
        exchange.getResponseHeaders()
                .set("Content-Type", body.startsWith("{") ? "application/json" : "text/event-stream");
        exchange.sendResponseHeaders(status, 0);
        byte[] bytes = body.getBytes(UTF_8);
        Random sizes = new Random(bytes.length);
        for (int at = 0, size; at < bytes.length; at += size) {
            size = Math.min(1 + sizes.nextInt(at < 2000 ? 5 : 2000), bytes.length - at);
            exchange.getResponseBody().write(bytes, at, size);
            exchange.getResponseBody().flush();
        }
    }
}
