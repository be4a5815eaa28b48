package dev.tenon.app.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.app.launch.Console;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Optional;
import org.jline.utils.AttributedString;

/** A dumb terminal or a pipe: whole lines in, plain lines out. Nothing is read while the agent works. */
final class PlainTty implements Tty {
    private static final int DEFAULT_WIDTH = 80;

    private final Console console;
    private final BufferedReader lines;

    PlainTty(Console console) {
        this.console = console;
        lines = new BufferedReader(new InputStreamReader(console.in(), UTF_8));
    }

    @Override
    public int width() {
        return console.variable("COLUMNS")
                        .filter(columns -> columns.matches("[1-9]\\d{1,3}"))
                        .map(Integer::parseInt)
                        .orElse(DEFAULT_WIDTH)
                - 1;
    }

    @Override
    public void print(AttributedString line) {
        console.out().println(console.keys().hide(line.toString()));
    }

    @Override
    public void draw(List<AttributedString> rows) {}

    @Override
    public Optional<Key> readMessage(AttributedString status, String draft) throws IOException {
        print(status);
        Optional<String> message = ask("> ", "", false);
        while (message.isPresent() && message.get().endsWith("\\")) {
            message = Optional.of(message.get().replaceFirst("\\\\$", "\n")
                    + ask("  ", "", false).orElse(""));
        }
        return message.map(text -> new Key(Key.Kind.ENTER, text));
    }

    @Override
    public Optional<String> ask(String prompt, String draft, boolean secret) throws IOException {
        console.out().print(prompt + (draft.isEmpty() ? "" : "[" + ControlCharacters.escape(draft) + "] "));
        console.out().flush();
        Optional<String> line = Optional.ofNullable(lines.readLine());
        if (!console.typed() || line.isEmpty()) {
            print(Style.PLAIN.of(secret ? "" : line.orElse("")));
        }
        return line.map(text -> text.isEmpty() ? draft : text);
    }

    @Override
    public Optional<Key> poll() throws InterruptedException {
        Thread.sleep(RichTty.TICK_MILLIS);
        return Optional.empty();
    }

    @Override
    public Optional<Key> choose(List<AttributedString> choices, String letters) throws IOException {
        Optional<String> answer;
        do {
            TextWrapping.packed(choices, width()).forEach(this::print);
            answer = ask("? ", "", false);
        } while (answer.filter(String::isBlank).isPresent());
        return answer.map(text -> new Key(Key.Kind.ENTER, text));
    }

    @Override
    public void close() {
        console.out().flush();
    }
}
