package dev.tenon.web.internal.browser;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.files.Folders;
import dev.tenon.base.text.Truncation;
import dev.tenon.shell.process.ChildProcess;
import dev.tenon.shell.process.Programs;
import dev.tenon.source.text.SourceText;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The browser's process and its profile. It has no debugging port, and ends by itself when its pipe closes. */
public final class Chromium implements AutoCloseable {
    private static final List<String> NAMES =
            List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge");
    private static final List<String> ON_MACOS = List.of(
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            "/Applications/Chromium.app/Contents/MacOS/Chromium");
    private static final String FLAGS =
            "--headless --remote-debugging-pipe --no-first-run --disable-extensions --disable-sync"
                    + " --disable-background-networking --disable-component-update --disable-breakpad --disable-gpu --mute-audio"
                    + " --password-store=basic --use-mock-keychain --window-size=1280,800 --proxy-bypass-list=<-loopback>"
                    + " --force-webrtc-ip-handling-policy=disable_non_proxied_udp --webrtc-ip-handling-policy=disable_non_proxied_udp";
    /** Java can give a program only its three usual streams, and the browser wants the fourth and fifth. */
    private static final String ON_PIPES = "exec \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>log";

    private final Path profile;
    private final ChildProcess child;
    private final Thread onExit = new Thread(this::end);

    /** Starts it, with all of its traffic going to a SOCKS proxy on a port of this machine. */
    Chromium(Path program, Programs programs, int proxy) throws IOException {
        profile = Files.createTempDirectory("tenon-browser-");
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", ON_PIPES, "sh", program.toString()));
        command.addAll(List.of(FLAGS.split(" ", -1)));
        command.addAll(List.of("--user-data-dir=" + profile, "--proxy-server=socks5://127.0.0.1:" + proxy));
        if (System.getProperty("user.name").equals("root")) {
            // It does not start as root otherwise.
            command.add("--no-sandbox");
        }
        command.add("about:blank");
        child = new ChildProcess(programs, command, profile, Map.of("TMPDIR", profile.toString()));
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Returns the program that the settings name, or else one that is installed. */
    public static Optional<Path> find(Optional<String> set, Programs programs) {
        return set.map(Stream::of)
                .orElseGet(() -> Stream.concat(NAMES.stream(), ON_MACOS.stream()))
                .flatMap(name -> new File(name).isAbsolute() ? Stream.of(Path.of(name)) : programs.find(name).stream())
                .filter(program -> File.separatorChar == '/' && Files.isExecutable(program))
                .findFirst();
    }

    Process process() {
        return child.process();
    }

    /** Returns the last line that it has written on its own state. */
    String lastErrorOutput() throws IOException {
        Path log = profile.resolve("log");
        return Files.exists(log)
                ? Truncation.firstLine(
                        SourceText.readStart(log, 1 << 16).strip().lines().reduce("", (earlier, later) -> later), 300)
                : "";
    }

    @Override
    public void close() {
        end();
        Threads.removeShutdownHook(onExit);
    }

    private void end() {
        child.end();
        Folders.delete(profile);
    }
}
