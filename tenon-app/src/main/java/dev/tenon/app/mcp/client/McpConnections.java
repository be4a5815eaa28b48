package dev.tenon.app.mcp.client;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.settings.McpSettings;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Connects to MCP servers in the background. One that is slow or dead costs one warning. */
public final class McpConnections implements AutoCloseable {
    private final List<Runnable> closing = new ArrayList<>();

    /** Starts them all, and gives the toolbox their tools as they come. {@code warnings} is told on any thread. */
    public McpConnections(
            List<McpSettings> all,
            Toolbox toolbox,
            Map<String, String> environment,
            String version,
            Consumer<String> warnings) {
        for (McpSettings settings : all) {
            McpClient client = new McpClient(settings, toolbox, environment, version);
            CompletableFuture<List<Tool<?>>> tools = new CompletableFuture<>();
            Consumer<String> giveUp = why -> {
                if (tools.complete(List.of())) {
                    warnings.accept("Going without the MCP server " + settings.name() + ": " + why);
                }
            };
            toolbox.addLater(McpTool.prefixOf(settings.name()), tools);
            Thread starter = Threads.startDaemon("tenon-mcp", () -> {
                try {
                    tools.complete(client.connect());
                } catch (IOException | InterruptedException | RuntimeException e) {
                    giveUp.accept(
                            Objects.requireNonNullElse(e.getMessage(), "it was stopped") + client.lastErrorOutput());
                    client.close();
                }
            });
            closing.add(() -> {
                giveUp.accept("it had not started in time.");
                starter.interrupt();
                client.close();
            });
        }
    }

    @Override
    public void close() {
        closing.forEach(Runnable::run);
    }
}
