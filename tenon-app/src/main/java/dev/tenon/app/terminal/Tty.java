package dev.tenon.app.terminal;

import dev.tenon.app.launch.Console;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jline.utils.AttributedString;

/** Where a chat is shown and typed. Use it from one thread. */
public interface Tty extends Closeable {
    /** Opens the best that a console can do. */
    static Tty of(Console console, Suggestion.Source suggestions) throws IOException {
        boolean capable = console.typed()
                && console.watched()
                && !console.variable("TERM").orElse("").startsWith("dumb");
        Optional<Tty> rich = capable ? RichTty.open(console, suggestions) : Optional.empty();
        return rich.orElseGet(() -> new PlainTty(console));
    }

    /** Returns the columns that a row may fill. */
    int width();

    /** Adds a line to the scrollback, at the latest with the next drawing or reading. */
    void print(AttributedString line);

    /** Shows rows below the scrollback, in place of the last such. */
    void draw(List<AttributedString> rows);

    /** Reads the user's next message, up to Enter or a shortcut; nothing when they leave. */
    Optional<Key> readMessage(AttributedString status, String draft) throws IOException;

    /** Reads a short answer; nothing if the user backs out. */
    Optional<String> ask(String prompt, String draft, boolean secret) throws IOException;

    /** Waits a moment for a key, in a terminal that has any. */
    Optional<Key> poll() throws IOException, InterruptedException;

    /** Calls the user, who may be looking elsewhere. */
    default void ring() {}

    /** Waits for a line, one of some letters alone, or a shortcut; nothing if the user backs out. */
    Optional<Key> choose(List<AttributedString> choices, String letters) throws IOException, InterruptedException;

    /** Prints a text, wrapped. */
    default void say(Style style, String text) {
        text.lines()
                .forEach(line -> TextWrapping.wrap(AttributedString.EMPTY, style.of(line), width())
                        .forEach(this::print));
    }

    default void blankLine() {
        print(AttributedString.EMPTY);
    }

    /** Prints a name and, from a column on, its explanation. */
    default void row(String name, int columns, String text) {
        TextWrapping.wrap(
                        Style.ACCENT.of(name + " ".repeat(width() < 60 ? 1 : Math.max(1, columns - name.length()))),
                        Style.PLAIN.of(text),
                        width())
                .forEach(this::print);
    }
}
