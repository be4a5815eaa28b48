package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.app.cli.CommandLine;
import dev.tenon.app.daemon.Daemon;
import dev.tenon.app.launch.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The {@code tenon} command. */
public final class Main {
    private static final int FILE_TYPE = 0xf000;
    private static final int CHARACTER_DEVICE = 0x2000;

    private Main() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        // Java would otherwise not give a proxy its password when it opens a tunnel.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        if (args.length == 2 && args[0].equals("--daemon")) {
            try {
                new Daemon(args[1], (console, words) -> new CommandLine(console, words).run()).serve();
            } finally {
                exit(0);
            }
        }
        exit(new CommandLine(console(), args).run());
    }

    static Console console() {
        return new Console(
                System.in,
                stream(FileDescriptor.out),
                stream(FileDescriptor.err),
                System.getenv(),
                Path.of("").toAbsolutePath(),
                isDevice("/dev/stdin"),
                isDevice("/dev/stdout"));
    }

    /** Java waits 300 ms at its exit for threads that are in native code, and Java 17's HTTP client cannot be closed. */
    static void exit(int code) {
        Thread[] threads = new Thread[Thread.activeCount()];
        for (int at = Thread.enumerate(threads) - 1; at >= 0; at--) {
            if (threads[at].getName().endsWith("-SelectorManager")) {
                threads[at].interrupt();
            }
        }
        System.exit(code);
    }

    /** Output is UTF-8 whatever the locale, since files and JSON go through it. */
    private static PrintStream stream(FileDescriptor descriptor) {
        return new PrintStream(new FileOutputStream(descriptor), true, UTF_8);
    }

    @SuppressWarnings("SystemConsoleNull") // Only Java 22 to 24 have a console without a terminal.
    private static boolean isDevice(String stream) {
        try {
            return ((Integer) Files.getAttribute(Path.of(stream), "unix:mode") & FILE_TYPE) == CHARACTER_DEVICE;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
            return System.console() != null;
        }
    }
}
