package dev.tenon.bench.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.Encoding;
import com.knuddels.jtokkit.api.EncodingType;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.tenon.model.format.ChatFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * A model endpoint that anyone can play. Request N is written to {@code N.request.json}, and what is new in it to
 * {@code N.txt}. The reply is awaited in {@code N.reply.json}, as {@code {"text": "...", "calls": [{"name": "...",
 * "arguments": {...}}]}}.
 */
final class Relay implements HttpHandler {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Encoding TOKENS = Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.O200K_BASE);
    private static final Duration MAX_WAIT = Duration.ofMinutes(30);
    private static final int TOKENS_PER_MESSAGE = 4;

    final List<Integer> inputs = new ArrayList<>();
    int output;
    int toolResults;

    private final Path folder;
    private List<String> last = List.of();

    Relay(Path folder) {
        this.folder = folder;
    }

    /** In input tokens under caching: the last request is written to the cache, and each earlier one read from it. */
    double cost() {
        return inputs.stream().mapToInt(Integer::intValue).sum() * 0.1
                + (inputs.isEmpty() ? 0 : 1.15 * inputs.get(inputs.size() - 1))
                + 5.0 * output;
    }

    @Override
    public synchronized void handle(HttpExchange exchange) throws IOException {
        JsonNode request = JSON.readTree(exchange.getRequestBody());
        List<String> parts = new ArrayList<>(List.of("[tools]\n"
                + request.path("tools")
                        .valueStream()
                        .map(tool -> tool.path("function").toString())
                        .collect(joining("\n"))));
        request.path("messages")
                .forEach(message -> parts.add("[" + message.path("role").asText() + "]\n" + textOf(message)));
        inputs.add(parts.stream()
                .mapToInt(part -> TOKENS.countTokensOrdinary(part.substring(part.indexOf('\n'))) + TOKENS_PER_MESSAGE)
                .sum());
        toolResults = parts.stream()
                .filter(part -> part.startsWith("[tool]"))
                .mapToInt(TOKENS::countTokensOrdinary)
                .sum();
        boolean goesOn =
                parts.size() > last.size() && parts.subList(0, last.size()).equals(last);
        int number = inputs.size();
        Files.writeString(folder.resolve(number + ".request.json"), request.toString());
        Path partial = Files.writeString(
                folder.resolve("partial"),
                String.join("\n\n", goesOn && number > 1 ? parts.subList(last.size() + 1, parts.size()) : parts)
                        + "\n");
        Files.move(partial, folder.resolve(number + ".txt"));
        last = parts;
        ObjectNode message = messageOf(awaitReply(folder.resolve(number + ".reply.json"), exchange), number);
        output += TOKENS.countTokensOrdinary(textOf(message))
                + TOKENS_PER_MESSAGE * (1 + message.path("tool_calls").size());
        byte[] body = ("data: {\"choices\":[{\"index\":0,\"delta\":" + message + ",\"finish_reason\":\""
                        + (message.has("tool_calls") ? "tool_calls" : "stop") + "\"}]}\n\ndata: [DONE]\n\n")
                .getBytes(UTF_8);
        exchange.getResponseBody().write(body);
    }

    /** Both agents give up on a server that is silent for minutes, so the answer is begun and kept alive. */
    private static JsonNode awaitReply(Path file, HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
        exchange.sendResponseHeaders(200, 0);
        for (long end = System.nanoTime() + MAX_WAIT.toNanos();
                !Files.exists(file);
                LockSupport.parkNanos(200_000_000)) {
            if (System.nanoTime() > end) {
                throw new IOException("No reply came in " + file);
            }
            exchange.getResponseBody().write(": waiting\n\n".getBytes(UTF_8));
            exchange.getResponseBody().flush();
        }
        return JSON.readTree(file.toFile());
    }

    private static ObjectNode messageOf(JsonNode reply, int number) {
        ObjectNode message = JSON.createObjectNode()
                .put("role", "assistant")
                .put("content", reply.path("text").asText());
        for (JsonNode call : reply.path("calls")) {
            int index = message.path("tool_calls").size();
            message.withArray("tool_calls")
                    .addObject()
                    .put("index", index)
                    .put("id", "call_" + number + "_" + index)
                    .put("type", "function")
                    .putObject("function")
                    .put("name", call.path("name").asText())
                    .put("arguments", call.path("arguments").toString());
        }
        return message;
    }

    private static String textOf(JsonNode message) {
        return ChatFormat.textOf(message.path("content"))
                + message.path("tool_calls")
                        .valueStream()
                        .map(call -> "\n" + call.at("/function/name").asText() + " "
                                + call.at("/function/arguments").asText())
                        .collect(joining());
    }
}
