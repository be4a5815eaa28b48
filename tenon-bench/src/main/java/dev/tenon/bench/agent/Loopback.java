package dev.tenon.bench.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.tenon.bench.speed.Launcher;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** A server on this machine that stands in for a provider. */
public final class Loopback implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();

    private final HttpServer server;

    public Loopback(HttpHandler handler) throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                handler.handle(exchange);
            }
        });
        server.start();
    }

    public String url() {
        return "http://localhost:" + server.getAddress().getPort() + "/v1";
    }

    /** Returns {@code bin/tenon run} of the current folder, talking to this server, with its home and workspace in a folder. */
    ProcessBuilder tenon(Path folder, String... more) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Launcher.path(),
                "run",
                "--json",
                "--mode",
                "full",
                "--model",
                "openai/scripted",
                "--base-url",
                url(),
                "--max-steps",
                "100000",
                "-C",
                Files.createDirectories(folder.resolve("work")).toString());
        builder.command().addAll(List.of(more));
        builder.environment().keySet().removeIf(name -> name.endsWith("_API_KEY"));
        builder.environment().put("TENON_HOME", folder.resolve("home").toString());
        return builder.redirectInput(new File("/dev/null")).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    /** Answers with calls, each a tool's name, a space and its arguments; with none, it is the final answer. */
    public static void reply(HttpExchange exchange, String... calls) throws IOException {
        ObjectNode delta = JSON.createObjectNode().put("content", calls.length == 0 ? "Done." : "");
        for (int at = 0; at < calls.length; at++) {
            String[] parts = calls[at].replace('\'', '"').split(" ", 2);
            delta.withArray("tool_calls")
                    .addObject()
                    .put("index", at)
                    .put("id", UUID.randomUUID().toString())
                    .putObject("function")
                    .put("name", parts[0])
                    .put("arguments", parts[1]);
        }
        byte[] body = ("data: {\"choices\":[{\"delta\":" + delta + ",\"finish_reason\":\"stop\"}]}\n\ndata: [DONE]\n\n")
                .getBytes(UTF_8);
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
