package dev.tenon.app.outside;

import dev.tenon.tools.api.Tool;
import dev.tenon.tools.internal.Daemons;
import dev.tenon.tools.internal.box.Toolbox;
import dev.tenon.tools.internal.settings.McpSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Connects to MCP servers in the background. One that is slow or dead costs one warning. */
public final class Servers implements AutoCloseable {
    private final List<Runnable> closing = new ArrayList<>();

    /** Starts them all, and gives the toolbox their tools as they come. {@code warnings} is told on any thread. */
    public Servers(
            List<McpSettings> all,
            Toolbox toolbox,
            Map<String, String> environment,
            String version,
            Consumer<String> warnings) {
        for (McpSettings settings : all) {
            Client client = new Client(settings, toolbox.root(), environment, version);
            CompletableFuture<List<Tool<?>>> tools = new CompletableFuture<>();
            Consumer<String> giveUp = why -> {
                if (tools.complete(List.of())) {
                    warnings.accept("Going without the MCP server " + settings.name() + ": " + why);
                }
            };
            toolbox.addLater(OutsideTool.prefixOf(settings.name()), tools);
            Thread starter = Daemons.start("tenon-mcp", () -> {
                try {
                    tools.complete(client.connect());
                } catch (IOException | InterruptedException | RuntimeException e) {
                    giveUp.accept(Objects.requireNonNullElse(e.getMessage(), "it was stopped") + client.lastWords());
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
