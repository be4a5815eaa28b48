package dev.tenon.bench.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.bench.speed.Launcher;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Objects;

/** A {@code tenon call} process in a tree. */
final class Caller implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();

    private final Process process;
    private final BufferedReader answers;

    /** The data of an answer, and the time from the call until its last byte was read. */
    record Answer(JsonNode data, double millis) {}

    /** Starts Tenon with at most 1 GB of heap. */
    Caller(Path tree, Path home) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Launcher.path(), "call", "-C", tree.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("TENON_HOME", home.toString());
        builder.environment().merge("TENON_JAVA_OPTS", "-Xmx1g", (own, heap) -> heap + " " + own);
        process = builder.start();
        answers = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8), 1 << 16);
    }

    Answer call(String tool, ObjectNode arguments) throws IOException {
        byte[] line = (JSON.createObjectNode().put("tool", tool).set("arguments", arguments) + "\n").getBytes(UTF_8);
        long start = System.nanoTime();
        process.getOutputStream().write(line);
        process.getOutputStream().flush();
        String answer = Objects.requireNonNullElse(answers.readLine(), "\"Tenon has ended\"");
        double millis = (System.nanoTime() - start) / 1e6;
        JsonNode envelope = JSON.readTree(answer);
        if (!envelope.path("ok").asBoolean()) {
            throw new IOException(answer);
        }
        return new Answer(envelope.path("data"), millis);
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }
}
