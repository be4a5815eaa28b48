package dev.tenon.app.terminal;

import static java.util.Objects.requireNonNull;

import dev.tenon.app.launch.Console;
import dev.tenon.base.files.Folders;
import dev.tenon.model.catalog.ApiKeys;
import java.io.IOError;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.Completer;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Terminal;

/** Where the user writes, with history and completion. What was written is erased, to be printed in its final form. */
final class LineEditor {
    private static final List<String> STYLES = List.of(
            LineReader.COMPLETION_STYLE_STARTING,
            LineReader.COMPLETION_STYLE_DESCRIPTION,
            LineReader.COMPLETION_STYLE_GROUP,
            LineReader.COMPLETION_STYLE_SELECTION,
            LineReader.COMPLETION_STYLE_BACKGROUND);

    private final LineReader messages;
    private final LineReader answers;

    LineEditor(Terminal terminal, Console console, Completer completer, boolean coloured) throws IOException {
        ApiKeys keys = console.keys();
        messages = builder(terminal)
                .completer(completer)
                .variable(
                        LineReader.HISTORY_FILE,
                        Folders.createPrivate(console.home().resolve("chat")).resolve("history-v1"))
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .history(new DefaultHistory() {
                    @Override
                    public void add(Instant time, String line) {
                        super.add(time, keys.hide(line));
                    }
                })
                .build();
        answers = builder(terminal).build();
        STYLES.forEach(style -> messages.setVariable(
                style,
                style.equals(LineReader.COMPLETION_STYLE_SELECTION)
                        ? "inverse"
                        : coloured && style.equals(LineReader.COMPLETION_STYLE_DESCRIPTION) ? "faint" : "default"));
        KeyMap<Binding> bindings = messages.getKeyMaps().get(LineReader.MAIN);
        requireNonNull(bindings).bind((Widget) this::newLine, "\033\r", "\033[13;2u", "\033[27;2;13~");
        bindings.bind((Widget) this::enter, "\r", "\n");
        requireNonNull(answers.getKeyMaps().get(LineReader.MAIN))
                .bind(
                        (Widget) () -> {
                            throw new UserInterruptException("");
                        },
                        "\033");
    }

    /** Ctrl-C clears what is written, and twice on an empty line it leaves, as Ctrl-D does. */
    Optional<String> readMessage(String status, String prompt, String draft) {
        boolean leaving = false;
        for (String text = draft; ; text = "") {
            try {
                return Optional.of(messages.readLine(
                        ((leaving ? "Press Ctrl-C again to leave." : status) + "\n" + prompt).replace("%", "%%"),
                        null,
                        text));
            } catch (UserInterruptException e) {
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

    private static LineReaderBuilder builder(Terminal terminal) {
        DefaultParser words = new DefaultParser() {
            @Override
            public boolean isDelimiterChar(CharSequence line, int at) {
                return Character.isWhitespace(line.charAt(at))
                        || (line.charAt(at) == '@' && (at == 0 || Character.isWhitespace(line.charAt(at - 1))));
            }
        };
        return LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(words.quoteChars(new char[0]).escapeChars(new char[0]))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ")
                .variable(LineReader.AMBIGUOUS_BINDING, 50)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.ERASE_LINE_ON_FINISH, true);
    }

    private boolean newLine() {
        messages.getBuffer().write('\n');
        return true;
    }

    private boolean enter() {
        if (messages.getBuffer().prevChar() == '\\') {
            return messages.getBuffer().backspace() && newLine();
        }
        messages.callWidget(LineReader.ACCEPT_LINE);
        return true;
    }
}
