package dev.tenon.app;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.model.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Runs tasks through {@code tenon run}, with a scripted model. JSON is written with single quotes. */
abstract class WithModel extends InProcess {
    ScriptedServer server;

    /** What a task printed as events, and on standard error. */
    record Ran(int code, List<JsonNode> events, String err) {
        List<JsonNode> ofType(String type) {
            return events.stream()
                    .filter(event -> event.get("type").asText().equals(type))
                    .toList();
        }

        /** Returns "ok" or the error's code for each call. */
        List<String> outcomes() {
            return ofType("tool_result").stream()
                    .map(event -> event.at("/result/error/code").asText("ok"))
                    .toList();
        }

        List<String> notices() {
            return ofType("notice").stream()
                    .map(event -> event.get("message").asText())
                    .toList();
        }

        String session() {
            return events.get(0).get("session").asText();
        }
    }

    @BeforeEach
    void serve() throws IOException {
        server = new ScriptedServer();
        environment.putAll(
                Map.of("TENON_MODEL", "openai/small", "OPENAI_BASE_URL", server.url(), "PATH", System.getenv("PATH")));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    static String json(String text) {
        return text.replace('\'', '"');
    }

    static JsonNode parse(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new AssertionError(text, e);
        }
    }

    static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    void settings(String json) throws IOException {
        write(folder.resolve("home/settings.json"), json(json));
    }

    /** Adds a reply for each call. */
    ScriptedServer inTurn(String... calls) {
        Stream.of(calls).map(WithModel::json).forEach(server::calls);
        return server;
    }

    Ran task(String... options) {
        Result result = tenon(
                "",
                Stream.concat(Stream.of("run", "Do it", "--json"), Stream.of(options))
                        .toArray(String[]::new));
        return new Ran(result.code(), result.out().lines().map(WithModel::parse).toList(), result.err());
    }

    /** Returns the texts of a request's messages that have a role. */
    List<String> sent(int request, String role) {
        return server.requests()
                .get(request)
                .get("messages")
                .valueStream()
                .filter(message -> message.get("role").asText().equals(role))
                .map(message -> message.get("content").asText())
                .toList();
    }

    /** Returns all that the model has been given as results. */
    List<String> results() {
        return sent(server.requests().size() - 1, "tool");
    }

    List<String> toolsIn(int request) {
        return server.requests()
                .get(request)
                .path("tools")
                .valueStream()
                .map(tool -> tool.at("/function/name").asText())
                .toList();
    }
}
