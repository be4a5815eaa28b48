package dev.tenon.app.cli.door;

import dev.tenon.app.http.HttpDoor;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.mcp.Workspaces;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.UsageException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.CountDownLatch;

/** {@code tenon serve}: the HTTP door. */
public final class ServeCommand extends Command {
    private static final int USUAL_PORT = 8377;

    private final Option<Integer> port =
            usage.option("--port", "N", "By default " + USUAL_PORT + "; 0 takes any that is free.", Integer::valueOf);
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
                () -> new InetSocketAddress(host, port.value().orElse(USUAL_PORT)));
        if (address.isUnresolved()) {
            throw new UsageException("'" + host + "' is not an address");
        }
        try (Workspaces workspaces = new Workspaces(console, options.permissions);
                HttpDoor door = new HttpDoor(console, address, workspaces, workspace(), options.offer())) {
            console.err()
                    .println("Serving " + workspace() + " at http://" + (host.contains(":") ? "[" + host + "]" : host)
                            + ":" + door.port());
            new CountDownLatch(1).await();
        }
        return DONE;
    }
}
