package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tenon.app.cli.CommandLine;
import dev.tenon.app.launch.Console;
import dev.tenon.base.files.Folders;
import dev.tenon.source.syntax.SyntaxChecker;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Fills the launcher's cache. It unpacks the grammars, and goes through the usual commands in a scratch folder, so that
 * Java can list the classes that are worth archiving. Its model is a server in this process.
 */
public final class Warmup {
    private static final String CODE =
            "function total(items) {\n  let sum = 0;\n  sum += items[0];\n  return sum;\n}\n";
    private static final String EDIT =
            "// ... existing code ...\n  let sum = 0;\n  sum += items[1];\n  return sum;\n// ... existing code ...\n";
    private static final String HELLO = """
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{}}}
            {"jsonrpc":"2.0","id":2,"method":"tools/list"}
            """;
    private static final String CALL = """
            {"tool_calls":[{"index":0,"id":"1","function":{"name":"read","arguments":"{\\"path\\":\\"a.js\\"}"}}]}""";

    private final Path scratch;

    private Warmup(Path scratch) {
        this.scratch = scratch;
    }

    /** Takes the cache's folder. */
    public static void main(String[] args) throws IOException {
        Path cache = Path.of(args[0]);
        // A real start makes this first.
        Main.console();
        SyntaxChecker.unpackGrammars(cache);
        Path scratch = Files.createTempDirectory(cache, "scratch");
        try {
            new Warmup(scratch).runCommands();
        } finally {
            Folders.delete(scratch);
        }
        Main.exit(0);
    }

    private void runCommands() throws IOException {
        Files.writeString(Files.createDirectory(scratch.resolve("work")).resolve("a.js"), CODE);
        Files.writeString(
                Files.createDirectory(scratch.resolve("home")).resolve("settings.json"), "{\"allow\": [\"exec(ls)\"]}");
        tenon(EDIT, "apply", "a.js");
        tenon("", "undo");
        tenon("", "search", "total of items");
        tenon("", "grep", "sum");
        tenon("{\"tool\":\"ls\",\"arguments\":{\"path\":\".\"}}\n", "call");
        tenon(HELLO, "mcp");
        tenon("", "--complete", "");
        HttpServer model = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        model.createContext("/", Warmup::answer);
        model.start();
        String url = "--base-url=http://localhost:" + model.getAddress().getPort();
        tenon("", "run", "Go", "--model=openai/any", url);
        tenon("", "run", "Go", "--model=openai/any", url, "--json", "--continue");
        tenon("Go\n", "--model=openai/any", url);
        model.stop(0);
        // This loads what a hosted model needs for TLS.
        HttpClient.newHttpClient().sslContext().createSSLEngine();
    }

    private static void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            boolean called = new String(exchange.getRequestBody().readAllBytes(), UTF_8).contains("tool_call_id");
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody()
                    .write(("data: {\"choices\":[{\"delta\":" + (called ? "{\"content\":\"Done\"}" : CALL)
                                    + ",\"finish_reason\":\"stop\"}],\"usage\":{\"prompt_tokens\":1}}\n\ndata: [DONE]\n\n")
                            .getBytes(UTF_8));
        }
    }

    private void tenon(String input, String... args) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(said, true, UTF_8);
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                out,
                Map.of("TENON_HOME", scratch.resolve("home").toString()),
                scratch.resolve("work"),
                false,
                false);
        if (new CommandLine(console, args).run() != 0) {
            System.err.println("tenon " + args[0] + " failed: " + said.toString(UTF_8));
        }
    }
}
