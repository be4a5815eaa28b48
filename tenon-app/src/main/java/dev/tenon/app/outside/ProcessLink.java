package dev.tenon.app.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.app.rpc.JsonLines;
import dev.tenon.app.rpc.Peer;
import dev.tenon.tools.internal.Daemons;
import dev.tenon.tools.internal.ExitHooks;
import dev.tenon.tools.internal.process.Child;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** A server that Tenon starts, and speaks to on its standard input and output. */
final class ProcessLink implements Client.Link {
    private static final int LAST_WORDS = 300;

    private final Child server;
    private final Process process;
    private final Consumer<JsonNode> input;

    /** A server that does not read must not block whoever asks it. */
    private final BlockingQueue<JsonNode> unsent = new LinkedBlockingQueue<>();

    private final Thread onExit;
    private final Thread writer;
    private volatile String complaint = "";

    ProcessLink(Child server, Peer peer) {
        this.server = server;
        process = server.process();
        onExit = new Thread(server::end);
        Runtime.getRuntime().addShutdownHook(onExit);
        input = JsonLines.linesTo(process.getOutputStream());
        Thread complaints = run(this::readComplaints);
        writer = run(() -> {
            while (true) {
                input.accept(unsent.take());
            }
        });
        run(() -> {
            try {
                // Servers print banners among their messages, and need no answer to those.
                JsonLines.read(process.getInputStream(), peer::receiveFromServer, why -> {});
                complaints.join(LAST_WORDS);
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
    public String lastWords() {
        return complaint.isBlank() ? "" : ". It said: " + complaint.strip().replace('\n', ' ');
    }

    @Override
    public void close() {
        writer.interrupt();
        server.end();
        ExitHooks.remove(onExit);
    }

    private void readComplaints() throws IOException {
        byte[] bytes = new byte[4096];
        for (int read = process.getErrorStream().read(bytes);
                read > 0;
                read = process.getErrorStream().read(bytes)) {
            String all = complaint + new String(bytes, 0, read, UTF_8);
            complaint = all.substring(Math.max(0, all.length() - LAST_WORDS));
        }
    }

    private interface Pump {
        void run() throws IOException, InterruptedException;
    }

    private static Thread run(Pump pump) {
        return Daemons.start("tenon-mcp", () -> {
            try {
                pump.run();
            } catch (IOException | InterruptedException ended) {
                // Those who wait for an answer are told when the output ends.
            }
        });
    }
}
