package dev.tenon.web.internal.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.base.concurrent.Threads;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Consumer;

/**
 * The SOCKS proxy that all of the browser's connections go through. It stops what the DevTools protocol does not show:
 * web sockets, the browser's own calls home, and a public name that leads to a private address.
 */
public final class SocksProxy implements AutoCloseable {
    private static final int CONNECT_TIMEOUT_MS = 10_000;
    private static final byte[] NO_LOGIN = {5, 0};
    private static final byte[] CONNECTED = {5, 0, 0, 1, 0, 0, 0, 0, 0, 0};
    private static final int BY_NAME = 3;

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    private final RequestPolicy requestPolicy;
    private final Consumer<String> problems;

    public SocksProxy(RequestPolicy requestPolicy, Consumer<String> problems) throws IOException {
        this.requestPolicy = requestPolicy;
        this.problems = problems;
        Threads.startDaemon("tenon-socks", () -> {
            try {
                while (!server.isClosed()) {
                    Socket browser = server.accept();
                    Threads.startDaemon("tenon-socks", () -> serve(browser));
                }
            } catch (IOException closed) {
                // The browser has been closed.
            }
        });
    }

    public int port() {
        return server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void serve(Socket browser) {
        try (browser) {
            DataInputStream in = new DataInputStream(browser.getInputStream());
            in.skipNBytes(in.readUnsignedShort() & 0xff);
            browser.getOutputStream().write(NO_LOGIN);
            // Chromium gives even an address as a name.
            if ((in.readInt() & 0xff) != BY_NAME) {
                return;
            }
            String host = new String(in.readNBytes(in.readUnsignedByte()), ISO_8859_1);
            int port = in.readUnsignedShort();
            if (requestPolicy.hasAdmitted(host)) {
                try (Socket far = connect(host, port)) {
                    browser.getOutputStream().write(CONNECTED);
                    Threads.startDaemon("tenon-socks", () -> pass(browser, far));
                    pass(far, browser);
                }
            }
        } catch (IOException failed) {
            // The browser sees its connection end, and reports the request.
        }
    }

    private Socket connect(String host, int port) throws IOException {
        try {
            IOException failure = new IOException("it has no address");
            for (InetAddress address : requestPolicy.addresses(host)) {
                Socket socket = new Socket();
                try {
                    socket.connect(new InetSocketAddress(address, port), CONNECT_TIMEOUT_MS);
                    return socket;
                } catch (IOException e) {
                    socket.close();
                    failure = e;
                }
            }
            throw failure;
        } catch (IOException e) {
            problems.accept("No connection to " + host + ":" + port + ": " + e.getMessage());
            throw e;
        }
    }

    private static void pass(Socket from, Socket to) {
        try (to) {
            to.setTcpNoDelay(true);
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException closed) {
            // One side has hung up, and now the other has too.
        }
    }
}
