package dev.tenon.app.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.tenon.app.launch.Console;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import dev.tenon.model.catalog.ApiKeys;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;

/** A terminal with a cursor. All stays in its scrollback, and only the few rows below that are redrawn, in one write. */
final class RichTty implements Tty {
    static final int TICK_MILLIS = 30;

    private static final String CSI = "\033[";
    /** A letter that another key follows within this time is the start of a sentence, and no answer. */
    private static final Duration ALONE = Duration.ofMillis(350);

    private static final int NARROWEST = 12;

    private final Terminal terminal;
    private final TerminalHandover handover;
    private final LineEditor editor;
    private final boolean coloured;
    private final ApiKeys keys;
    private final AtomicBoolean signalled = new AtomicBoolean();
    private final StringBuilder unprinted = new StringBuilder();
    private List<AttributedString> drawn = List.of();

    private RichTty(Terminal terminal, Console console, Suggestion.Source suggestions) throws IOException {
        this.terminal = terminal;
        keys = console.keys();
        coloured = console.variable("NO_COLOR").isEmpty();
        editor = new LineEditor(terminal, console, suggestions, coloured);
        handover = new TerminalHandover(terminal, console);
        terminal.handle(Terminal.Signal.INT, signal -> signalled.set(true));
    }

    /** Returns nothing if the system gives no such terminal after all. */
    static Optional<Tty> open(Console console, Suggestion.Source suggestions) throws IOException {
        Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .provider("jni")
                .dumb(true)
                .encoding(UTF_8)
                .graphemeCluster(false)
                .build();
        return terminal.getType().startsWith(Terminal.TYPE_DUMB)
                ? Optional.empty()
                : Optional.of(new RichTty(terminal, console, suggestions));
    }

    /** The last column stays free, since terminals differ in what follows a full row. */
    @Override
    public int width() {
        return Math.max(NARROWEST, columns()) - 1;
    }

    @Override
    public void print(AttributedString line) {
        unprinted.append(keys.hide(ansi(line))).append("\r\n");
    }

    @Override
    public void draw(List<AttributedString> all) {
        // Rows that have scrolled out of sight could not be taken back.
        int most = terminal.getRows() > 0 ? Math.max(1, terminal.getRows() - 2) : all.size();
        List<AttributedString> rows = all.stream()
                .skip(Math.max(0, all.size() - most))
                .map(row -> TextWrapping.cut(row, width()))
                .toList();
        if (unprinted.isEmpty() && rows.equals(drawn)) {
            return;
        }
        // After the window has become narrower, a row takes several.
        int above = drawn.stream()
                        .mapToInt(row -> 1 + (row.columnLength() - 1) / columns())
                        .sum()
                - 1;
        terminal.writer()
                .print(CSI + "?2026h" + CSI + (rows.isEmpty() ? "?2004l" : "?2004h") + "\r"
                        + (above > 0 ? CSI + above + "A" : "")
                        + (unprinted.isEmpty() ? "" : CSI + "J" + unprinted)
                        + rows.stream().map(row -> keys.hide(ansi(row))).collect(joining(CSI + "K\r\n"))
                        + CSI + "J" + CSI + "?2026l");
        terminal.flush();
        unprinted.setLength(0);
        drawn = rows;
    }

    @Override
    public Optional<Key> readMessage(AttributedString status, String draft) throws IOException {
        draw(List.of());
        signalled.set(false);
        Optional<Key> message =
                editor.readMessage(ansi(TextWrapping.cut(status, width())), ansi(Style.ACCENT.of("> ")), draft);
        if (message.isEmpty()) {
            return message;
        }
        String text = message.get().text();
        switch (message.get().kind()) {
            case SUSPEND -> handover.suspend();
            case EDITOR -> text = handover.edit(text);
            case ENTER -> TextWrapping.quoted(text, width()).forEach(this::print);
            default -> {}
        }
        return Optional.of(new Key(message.get().kind(), text));
    }

    @Override
    public void ring() {
        terminal.writer().print('\007');
        terminal.flush();
    }

    @Override
    public Optional<String> ask(String prompt, String draft, boolean secret) {
        draw(List.of());
        Optional<String> answer = editor.ask(prompt, draft, secret);
        answer.ifPresent(text -> say(Style.PLAIN, prompt + (secret ? "" : text)));
        return answer;
    }

    @Override
    public Optional<Key> poll() throws IOException {
        Optional<Key> key = signalled.getAndSet(false)
                ? Optional.of(new Key(Key.Kind.STOP, ""))
                : Key.read(terminal.reader(), TICK_MILLIS);
        if (key.filter(pressed -> pressed.kind() == Key.Kind.SUSPEND).isPresent()) {
            draw(List.of());
            handover.suspend();
            return Optional.empty();
        }
        return key;
    }

    @Override
    public Optional<Key> choose(List<AttributedString> choices, String letters)
            throws IOException, InterruptedException {
        StringBuilder typed = new StringBuilder();
        long lastKey = System.nanoTime();
        while (!Thread.interrupted()) {
            draw(TextWrapping.packed(
                    Stream.concat(
                                    choices.stream(),
                                    Stream.of(
                                            Style.BOLD.of(" " + typed.toString().replace('\n', ' '))))
                            .toList(),
                    width()));
            Optional<Key> key = poll();
            if (key.isEmpty()) {
                if (typed.length() == 1
                        && letters.contains(typed.toString().toLowerCase(Locale.ROOT))
                        && System.nanoTime() - lastKey > ALONE.toNanos()) {
                    return Optional.of(new Key(Key.Kind.ENTER, typed.toString()));
                }
            } else if (key.get().isShortcut()) {
                return key;
            } else if (key.get().kind() == Key.Kind.STOP) {
                return Optional.empty();
            } else if (key.get().kind() == Key.Kind.ENTER && !typed.toString().isBlank()) {
                return Optional.of(new Key(Key.Kind.ENTER, typed.toString()));
            } else {
                key.get().edit(typed);
                lastKey = System.nanoTime();
            }
        }
        throw new InterruptedException();
    }

    @Override
    public void close() throws IOException {
        try (terminal) {
            draw(List.of());
            handover.restore();
        }
    }

    private int columns() {
        return terminal.getColumns() > 0 ? terminal.getColumns() : 80;
    }

    /** JLine's own writer would put ASCII in place of the characters that draw boxes, also in a file's lines. */
    private String ansi(AttributedString text) {
        StringBuilder ansi = new StringBuilder();
        for (int at = 0; at < text.length(); at = text.runLimit(at)) {
            String run = text.subSequence(at, text.runLimit(at)).toString();
            String style = coloured ? text.styleAt(at).toAnsi() : "";
            ansi.append(style.isEmpty() ? run : CSI + style + "m" + run + CSI + "0m");
        }
        return ansi.toString();
    }
}
