package dev.tenon.app.terminal;

import static java.util.Objects.requireNonNull;

import dev.tenon.app.launch.Console;
import dev.tenon.base.files.Folders;
import dev.tenon.model.catalog.ApiKeys;
import java.io.IOError;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Terminal;

/** Where the user writes, with history and suggestions. What was written is erased, to be printed in its final form. */
final class LineEditor {
    private final SuggestingReader messages;
    private final LineReaderImpl answers;
    private Key.Kind endedBy = Key.Kind.ENTER;

    LineEditor(Terminal terminal, Console console, Suggestion.Source suggestions, boolean coloured) throws IOException {
        ApiKeys keys = console.keys();
        messages = configured(new SuggestingReader(terminal, suggestions, coloured));
        messages.setVariable(
                LineReader.HISTORY_FILE,
                Folders.createPrivate(console.home().resolve("chat")).resolve("history-v1"));
        messages.setHistory(new DefaultHistory() {
            @Override
            public void add(Instant time, String line) {
                super.add(time, keys.hide(line));
            }
        });
        KeyMap<Binding> bindings = requireNonNull(messages.getKeyMaps().get(LineReader.MAIN));
        bindings.bind((Widget) this::newLine, "\n", "\033\r", "\033[13;2u", "\033[27;2;13~");
        bindings.bind((Widget) this::enter, "\r");
        Map.of(
                        "\033[Z",
                        Key.Kind.NEXT_MODE,
                        "\017",
                        Key.Kind.EXPAND,
                        "\032",
                        Key.Kind.SUSPEND,
                        "\007",
                        Key.Kind.EDITOR,
                        "\030\005",
                        Key.Kind.EDITOR)
                .forEach((code, kind) -> bindings.bind(
                        (Widget) () -> {
                            endedBy = kind;
                            throw new UserInterruptException(
                                    messages.getBuffer().toString());
                        },
                        code));
        answers = configured(new LineReaderImpl(terminal, "tenon", new HashMap<>()));
        requireNonNull(answers.getKeyMaps().get(LineReader.MAIN))
                .bind(
                        (Widget) () -> {
                            throw new UserInterruptException("");
                        },
                        "\033");
    }

    /**
     * Ctrl-C clears what is written, and twice on an empty line it leaves, as Ctrl-D does.
     *
     * @return what was written, with the key that ended the writing: Enter or a shortcut
     */
    Optional<Key> readMessage(String status, String prompt, String draft) {
        boolean leaving = false;
        endedBy = Key.Kind.ENTER;
        for (String text = draft; ; text = "") {
            try {
                return Optional.of(new Key(
                        Key.Kind.ENTER,
                        messages.readLine(
                                ((leaving ? "Press Ctrl-C again to leave." : status) + "\n" + prompt)
                                        .replace("%", "%%"),
                                null,
                                text)));
            } catch (UserInterruptException e) {
                if (endedBy != Key.Kind.ENTER) {
                    return Optional.of(new Key(endedBy, e.getPartialLine()));
                }
                if (leaving && e.getPartialLine().isEmpty()) {
                    return Optional.empty();
                }
                leaving = e.getPartialLine().isEmpty();
            } catch (EndOfFileException | IOError e) {
                return Optional.empty();
            }
        }
    }

    Optional<String> ask(String prompt, String draft, boolean secret) {
        try {
            return Optional.of(answers.readLine(prompt.replace("%", "%%"), secret ? '*' : null, draft));
        } catch (UserInterruptException | EndOfFileException | IOError e) {
            return Optional.empty();
        }
    }

    private static <R extends LineReaderImpl> R configured(R reader) {
        reader.setParser(new DefaultParser().quoteChars(new char[0]).escapeChars(new char[0]));
        reader.variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ")
                .variable(LineReader.AMBIGUOUS_BINDING, 50)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.ERASE_LINE_ON_FINISH, true);
        return reader;
    }

    private boolean newLine() {
        messages.getBuffer().write('\n');
        return true;
    }

    private boolean enter() {
        if (messages.getBuffer().prevChar() == '\\') {
            return messages.getBuffer().backspace() && newLine();
        }
        if (!messages.takeIfChosen()) {
            messages.callWidget(LineReader.ACCEPT_LINE);
        }
        return true;
    }
}
