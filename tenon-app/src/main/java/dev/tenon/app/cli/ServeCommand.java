package dev.tenon.app.cli;

import dev.tenon.app.http.HttpDoor;
import dev.tenon.app.launch.UsageException;
import dev.tenon.app.mcp.Workspaces;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tenon serve}: the HTTP door. */
@Command(
        name = "serve",
        description = "Serve merging and search in the shapes of Morph's API, MCP, and the page of metrics.")
final class ServeCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Option(names = "--port", paramLabel = "N", description = "By default 8377; 0 takes any that is free.")
    private int port = 8377;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "By default 127.0.0.1. Any other than this machine's own needs TENON_API_KEY.")
    private String host = "127.0.0.1";

    @Mixin
    private final ServingOptions options = new ServingOptions();

    ServeCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        InetSocketAddress address = UsageException.ifInvalid(() -> new InetSocketAddress(host, port));
        if (address.isUnresolved()) {
            throw new UsageException("'" + host + "' is not an address");
        }
        try (Workspaces workspaces = new Workspaces(tenon.console, options.permissions);
                HttpDoor door = new HttpDoor(tenon.console, address, workspaces, tenon.workspace(), options.offer())) {
            tenon.console
                    .err()
                    .println("Serving " + tenon.workspace() + " at http://"
                            + (host.contains(":") ? "[" + host + "]" : host) + ":" + door.port());
            new CountDownLatch(1).await();
        }
        return TenonCommand.DONE;
    }
}
