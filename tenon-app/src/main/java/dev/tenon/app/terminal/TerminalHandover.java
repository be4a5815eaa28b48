package dev.tenon.app.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.app.launch.Console;
import dev.tenon.app.text.ControlCharacters;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;

/** Keeps a terminal in raw mode, and gives it to the user's shell or editor for a while. */
final class TerminalHandover {
    private final Terminal terminal;
    private final Console console;
    private final Attributes cooked;
    private final Attributes raw;

    /** The mode also holds between readings, so that what is typed ahead is not echoed into the output. */
    TerminalHandover(Terminal terminal, Console console) {
        this.terminal = terminal;
        this.console = console;
        cooked = terminal.enterRawMode();
        raw = terminal.getAttributes();
        // Ctrl-Z arrives as a key, so that the terminal can be put in order first.
        raw.setControlChar(Attributes.ControlChar.VSUSP, 0);
        terminal.setAttributes(raw);
    }

    /** Stops the whole job, as the terminal would, and returns when the shell lets it go on. */
    void suspend() throws IOException {
        if (File.separatorChar == '/') {
            run(List.of("/bin/sh", "-c", "kill -TSTP 0"));
        }
    }

    /** Returns a text as the user's editor has left it; as it was, if that fails. */
    String edit(String text) throws IOException {
        Path file = Files.writeString(Files.createTempFile("tenon-message", ".md"), text);
        try {
            boolean unix = File.separatorChar == '/';
            String editor = console.variable("VISUAL")
                    .or(() -> console.variable("EDITOR"))
                    .orElse(unix ? "vi" : "notepad");
            int code = run(
                    unix
                            ? List.of("/bin/sh", "-c", editor + " \"$0\"", file.toString())
                            : List.of(editor, file.toString()));
            return code == 0
                    ? ControlCharacters.escape(new String(Files.readAllBytes(file), UTF_8).stripTrailing())
                    : text;
        } finally {
            Files.deleteIfExists(file);
        }
    }

    void restore() {
        terminal.setAttributes(cooked);
    }

    private int run(List<String> command) throws IOException {
        restore();
        try {
            return new ProcessBuilder(command)
                    .inheritIO()
                    .start()
                    .onExit()
                    .join()
                    .exitValue();
        } finally {
            terminal.setAttributes(raw);
        }
    }
}
