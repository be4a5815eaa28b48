package dev.tenon.app.cli.server;

import dev.tenon.app.http.HttpApiServer;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.mcp.server.Workspaces;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.UsageException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.CountDownLatch;

/** {@code tenon serve}: the HTTP server. */
public final class ServeCommand extends Command {
    private static final int DEFAULT_PORT = 8377;

    private final Option<Integer> port =
            usage.option("--port", "N", "By default " + DEFAULT_PORT + "; 0 takes any that is free.", Integer::valueOf);
    private final Option<String> hostName = usage.option(
            "--host", "ADDRESS", "By default 127.0.0.1. Any other than this machine's own needs TENON_API_KEY.");
    private final ServingOptions options = new ServingOptions(usage);

    public ServeCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {
        String host = hostName.value().orElse("127.0.0.1");
        InetSocketAddress address = UsageException.ifInvalid(
                () -> new InetSocketAddress(host, port.value().orElse(DEFAULT_PORT)));
        if (address.isUnresolved()) {
            throw new UsageException("'" + host + "' is not an address");
        }
        try (Workspaces workspaces = new Workspaces(console, options.permissions);
                HttpApiServer server = new HttpApiServer(
                        console, address, workspaces, workspace(), options.exposedTools(workspaces, workspace()))) {
            console.err()
                    .println("Serving " + workspace() + " at http://" + (host.contains(":") ? "[" + host + "]" : host)
                            + ":" + server.port());
            new CountDownLatch(1).await();
        }
        return DONE;
    }
}
