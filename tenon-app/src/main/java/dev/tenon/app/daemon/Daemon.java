package dev.tenon.app.daemon;

import static java.util.stream.Collectors.joining;

import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.tools.toolbox.SearchCache;
import java.io.File;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntBiFunction;

/** Serves clients on a socket in its current folder, until it is idle, that socket is gone, or Tenon is rebuilt. */
public final class Daemon {
    private static final Duration DEFAULT_IDLE_TIME = Duration.ofMinutes(15);
    private static final int MAX_WORKSPACES = 4;
    private static final int MAX_CLIENTS = 64;
    private static final int TICK_MS = 250;

    private final Path socket;
    private final Path status;
    private final ToIntBiFunction<Console, String[]> commands;
    private final Confinement own = Confinement.of(ProcessHandle.current().pid());
    private final Build build = new Build(
            new File(System.getProperty("java.class.path")),
            Path.of(System.getProperty("tenon.launcher", ""))
                    .resolveSibling("..")
                    .normalize(),
            Path.of("../index").toAbsolutePath().normalize());
    private final SearchCache searches = new SearchCache(MAX_WORKSPACES);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Connection> clients = ConcurrentHashMap.newKeySet();
    private final SecureRandom random = new SecureRandom();
    private final AtomicInteger served = new AtomicInteger();
    private volatile long lastUsed = System.nanoTime();
    private volatile boolean outdated;

    /** {@code commands} runs a command line, and returns its exit code. */
    public Daemon(String name, ToIntBiFunction<Console, String[]> commands) throws IOException {
        socket = Path.of(name + ".socket");
        status = Path.of(name + ".status");
        this.commands = commands;
    }

    /** Returns when it is to end. The client that started it has taken the lock that makes it the only one. */
    public void serve() throws IOException, InterruptedException {
        Duration idleTime = Optional.ofNullable(System.getenv("TENON_DAEMON_IDLE_SECONDS"))
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Long::parseLong)
                .map(Duration::ofSeconds)
                .orElse(DEFAULT_IDLE_TIME);
        Files.deleteIfExists(socket);
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(socket), MAX_CLIENTS)) {
            Threads.startDaemon("tenon-accept", () -> accept(server));
            for (int reported = -1;
                    Files.exists(socket)
                            && (!clients.isEmpty()
                                    || !(outdated
                                            || build.isReplaced()
                                            || System.nanoTime() - lastUsed > idleTime.toNanos()));
                    Thread.sleep(TICK_MS)) {
                clients.forEach(client -> threads.execute(() -> beat(client)));
                if (reported != served.get()) {
                    reported = served.get();
                    Files.writeString(
                            status,
                            reported + " commands served"
                                    + searches.roots().stream()
                                            .map(root -> "\n  " + root)
                                            .collect(joining()));
                }
            }
        } finally {
            Files.deleteIfExists(socket);
            Files.deleteIfExists(status);
        }
    }

    private void accept(ServerSocketChannel server) {
        try {
            while (true) {
                Connection client = new Connection(server.accept());
                clients.add(client);
                threads.execute(() -> answer(client));
            }
        } catch (IOException closed) {
            outdated = true;
        }
    }

    /** A client whose connection ends before the exit code runs the command by itself. */
    private void answer(Connection client) {
        try (client) {
            Request request = Request.parse(client.receive());
            if (clients.size() <= MAX_CLIENTS && request.suitsDaemon() && isAdmitted(request, client)) {
                Future<Boolean> work = threads.submit(() -> run(request, client));
                client.listen();
                work.cancel(true);
                lastUsed = System.nanoTime();
            }
        } catch (IOException | InterruptedException | RuntimeException declined) {
            // The client falls back.
        } finally {
            clients.remove(client);
        }
    }

    /** Java cannot ask a socket for its peer's process. So the client proves its id by taking a name that only it is told. */
    private boolean isAdmitted(Request request, Connection client) throws IOException, InterruptedException {
        String name = "t" + HexFormat.of().toHexDigits(random.nextLong()).substring(2);
        client.send('N', name);
        outdated = outdated || build.isOutdated();
        client.receive();
        Confinement caller = Confinement.of(request.process());
        return !outdated && caller.name().equals(name) && own.admits(caller);
    }

    private boolean run(Request request, Connection client) throws IOException {
        try (client) {
            // Once the client knows of a change, it never repeats it unseen. Once it has gone, nothing is changed.
            Console console = new Console(
                            client.input(),
                            client.output('O'),
                            client.output('E'),
                            request.environment(),
                            request.folder(),
                            request.typed(),
                            request.watched())
                    .adjusting(setup ->
                            setup.searches(searches).beforeEachChange(id -> client.ask('W', id + " " + setup.root())));
            int code = commands.applyAsInt(console, request.arguments().toArray(String[]::new));
            // It is the daemon that was stopped, so the client is left to run the command.
            if (code != Command.INTERRUPTED) {
                served.incrementAndGet();
                client.send('X', Integer.toString(code));
            }
            return true;
        }
    }

    private static void beat(Connection client) {
        try {
            client.send('H', "");
        } catch (IOException gone) {
            // Its own thread notices that.
        }
    }
}
