package dev.tenon.bench.agent;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.model.provider.ModelSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Replays recorded answers of providers, split at random bytes, and compares what Tenon reads with an index of them. */
public final class Recordings {
    private static final int ROUNDS = 5;
    private static final Model.Request HELLO = new Model.Request("", List.of(new Message.User("Hello")), List.of());

    private Recordings() {}

    /** Takes the folder that has {@code index.jsonl}. */
    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> index = Files.readAllLines(Path.of(args[0], "index.jsonl"));
        int right = 0;
        for (String line : index) {
            JsonNode expected = Loopback.JSON.readTree(line);
            byte[] body =
                    Files.readAllBytes(Path.of(args[0], expected.get("file").asText()));
            Random random = new Random(1);
            Set<String> wrong = new LinkedHashSet<>();
            try (Loopback server = new Loopback(exchange -> send(expected, body, random, exchange))) {
                Model model = new ModelSetup(
                                expected.get("protocol").asText().replace("-chat", "") + "/recorded", Map.of())
                        .baseUrl(server.url())
                        .retries(0)
                        .open();
                for (int round = 0; round < ROUNDS; round++) {
                    compare(model, expected, wrong);
                }
            }
            wrong.forEach(difference -> System.out.println(expected.get("file").asText() + ": " + difference));
            right += wrong.isEmpty() ? 1 : 0;
        }
        System.out.println(right + " of " + index.size() + " recordings gave their expected values in each of " + ROUNDS
                + " splits.");
    }

    private static void send(JsonNode expected, byte[] body, Random random, HttpExchange exchange) throws IOException {
        exchange.getRequestBody().readAllBytes();
        expected.path("headers")
                .forEachEntry((name, value) -> exchange.getResponseHeaders().set(name, value.asText()));
        exchange.sendResponseHeaders(expected.get("status").asInt(), 0);
        for (int at = 0; at < body.length; ) {
            int size = Math.min(body.length - at, 1 + random.nextInt(random.nextBoolean() ? 4 : 300));
            exchange.getResponseBody().write(body, at, size);
            exchange.getResponseBody().flush();
            at += size;
        }
    }

    private static void compare(Model model, JsonNode expected, Set<String> wrong)
            throws IOException, InterruptedException {
        List<Model.Delta> deltas = new ArrayList<>();
        List<Usage> used = new ArrayList<>();
        Check check = (what, wanted, got) -> {
            if (!wanted.equals(got)) {
                wrong.add(what + " is " + got + ", not " + wanted);
            }
        };
        try {
            Model.Reply reply = model.send(HELLO, deltas::add);
            used.add(reply.usage());
            check.equal("failure", expected.hasNonNull("error"), false);
            compareReply(reply, expected, check);
        } catch (ModelException e) {
            compareFailure(e, expected, check);
        }
        StringBuilder text = new StringBuilder();
        StringBuilder reasoning = new StringBuilder();
        for (Model.Delta delta : deltas) {
            text.append(delta instanceof Model.Delta.Text piece ? piece.text() : "");
            reasoning.append(delta instanceof Model.Delta.Reasoning piece ? piece.text() : "");
            used.addAll(delta instanceof Model.Delta.Wasted wasted ? List.of(wasted.usage()) : List.of());
        }
        check.equal("streamed text", expected.path("text").asText(""), text.toString());
        check.equal("streamed reasoning", expected.path("reasoning").asText(""), reasoning.toString());
        JsonNode usage = expected.path("usage");
        check.equal(
                "usage",
                new Usage(
                        usage.path("input").asLong(),
                        usage.path("output").asLong(),
                        usage.path("cache_read").asLong(),
                        usage.path("cache_write").asLong(),
                        usage.path("reasoning").asLong()),
                used.isEmpty() ? Usage.NONE : used.get(0));
    }

    private static void compareReply(Model.Reply reply, JsonNode expected, Check check) throws IOException {
        Message.Assistant said = reply.message();
        JsonNode calls = expected.get("tool_calls");
        check.equal("text", expected.get("text").asText(), said.text());
        check.equal("reasoning", expected.get("reasoning").asText(), said.reasoning());
        check.equal("number of calls", calls.size(), said.calls().size());
        for (int at = 0; at < Math.min(calls.size(), said.calls().size()); at++) {
            JsonNode wanted = calls.get(at);
            ToolCall call = said.calls().get(at);
            check.equal("name", wanted.get("name").asText(), call.name());
            check.equal(
                    "id",
                    wanted.get("id").asText().isEmpty()
                            ? call.id()
                            : wanted.get("id").asText(),
                    call.id());
            boolean verbatim = wanted.get("arguments_raw").asText().equals(call.arguments());
            check.equal(
                    "arguments",
                    wanted.get("arguments"),
                    verbatim ? wanted.get("arguments") : Loopback.JSON.readTree(call.arguments()));
        }
        boolean cutOff = expected.path("finish").asText().matches("(?i)length|max_\\w*tokens")
                || calls.valueStream().anyMatch(call -> call.get("truncated").asBoolean());
        check.equal("cut off", cutOff, reply.cutOff());
        // Reasoning that nothing follows cannot be sent back, so it is not kept.
        boolean kept = expected.get("signature").asBoolean()
                && !(said.text().isEmpty() && said.calls().isEmpty());
        check.equal(
                "signed",
                kept,
                said.signed() != null
                        && said.signed().blocks().matches("(?is).*\"(?:\\w*signature|encrypted_content|data)\":\".*"));
    }

    private static void compareFailure(ModelException failure, JsonNode expected, Check check) {
        JsonNode error = expected.path("error");
        String words = error.isTextual()
                ? error.asText()
                : error.path("message")
                        .asText(error.path("detail").asText(error.path("error").asText("no error")));
        check.equal("message", words, failure.getMessage().contains(words) ? words : failure.getMessage());
        ModelException.Kind kind = switch (expected.path("error_kind").asText()) {
            case "auth" -> ModelException.Kind.KEY;
            case "context_overflow" -> ModelException.Kind.OVERFLOW;
            case "rate_limit" -> ModelException.Kind.PASSING;
            default -> ModelException.Kind.OTHER;
        };
        check.equal("kind", kind, failure.kind());
    }

    private interface Check {
        void equal(String what, Object wanted, Object got);
    }
}
