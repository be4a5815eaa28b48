package dev.tenon.app.mcp.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.app.rpc.JsonLines;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.shell.process.ChildProcess;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** A server that Tenon starts, and speaks to on its standard input and output. */
final class StdioTransport implements McpClient.Transport {
    private static final int ERROR_OUTPUT_LENGTH = 300;

    private final ChildProcess server;
    private final Process process;
    private final Consumer<JsonNode> input;

    /** A server that does not read must not block whoever asks it. */
    private final BlockingQueue<JsonNode> unsent = new LinkedBlockingQueue<>();

    private final Thread onExit;
    private final Thread writer;
    private volatile String error = "";

    StdioTransport(ChildProcess server, JsonRpcPeer peer) {
        this.server = server;
        process = server.process();
        onExit = new Thread(server::end);
        Runtime.getRuntime().addShutdownHook(onExit);
        input = JsonLines.linesTo(process.getOutputStream());
        Thread errors = run(this::readErrors);
        writer = run(() -> {
            while (true) {
                input.accept(unsent.take());
            }
        });
        run(() -> {
            try {
                // Servers print banners among their messages, and need no answer to those.
                JsonLines.read(process.getInputStream(), peer::receiveFromServer, why -> {});
                errors.join(ERROR_OUTPUT_LENGTH);
            } finally {
                peer.end();
            }
        });
    }

    @Override
    public void send(JsonNode message) {
        unsent.add(message);
    }

    @Override
    public String lastErrorOutput() {
        return error.isBlank() ? "" : ". It said: " + error.strip().replace('\n', ' ');
    }

    @Override
    public void close() {
        writer.interrupt();
        server.end();
        Threads.removeShutdownHook(onExit);
    }

    private void readErrors() throws IOException {
        byte[] bytes = new byte[4096];
        for (int read = process.getErrorStream().read(bytes);
                read > 0;
                read = process.getErrorStream().read(bytes)) {
            String all = error + new String(bytes, 0, read, UTF_8);
            error = all.substring(Math.max(0, all.length() - ERROR_OUTPUT_LENGTH));
        }
    }

    private interface Pump {
        void run() throws IOException, InterruptedException;
    }

    private static Thread run(Pump pump) {
        return Threads.startDaemon("tenon-mcp", () -> {
            try {
                pump.run();
            } catch (IOException | InterruptedException ended) {
                // Those who wait for an answer are told when the output ends.
            }
        });
    }
}
