package dev.tenon.app.terminal;

import java.io.IOException;
import java.util.Optional;
import org.jline.utils.NonBlockingReader;

/** Something that the user has typed or pasted. */
public record Key(Kind kind, String text) {
    /** What follows an escape this soon is the rest of a key's code. */
    private static final int WITHIN_MILLIS = 25;

    private static final int PASTE_MILLIS = 2000;
    private static final String PASTE_END = "\033[201~";

    /** The keys that mean something while the agent works. */
    public enum Kind {
        TEXT,
        PASTE,
        ENTER,
        BACKSPACE,
        CLEAR,
        /** Shift-Tab. */
        NEXT_MODE,
        /** Ctrl-O. */
        EXPAND,
        /** Ctrl-Z. */
        SUSPEND,
        /** Ctrl-G. */
        EDITOR,
        /** Esc, Ctrl-C, or the end of the terminal. */
        STOP
    }

    /** Tells whether it is for the chat itself, and types nothing. */
    public boolean isShortcut() {
        return kind == Kind.NEXT_MODE || kind == Kind.EXPAND;
    }

    /** Changes a text as the key does. */
    public void edit(StringBuilder typed) {
        switch (kind) {
            case BACKSPACE -> typed.setLength(typed.isEmpty() ? 0 : typed.offsetByCodePoints(typed.length(), -1));
            case CLEAR -> typed.setLength(0);
            default -> typed.append(text);
        }
    }

    static Optional<Key> read(NonBlockingReader reader, long millis) throws IOException {
        int first = reader.read(millis);
        return switch (first) {
            case NonBlockingReader.EOF, 3 -> of(Kind.STOP);
            case '\r' -> of(Kind.ENTER);
            case '\n' -> Optional.of(new Key(Kind.PASTE, "\n"));
            case 15 -> of(Kind.EXPAND);
            case 26 -> of(Kind.SUSPEND);
            case '\b', 127 -> of(Kind.BACKSPACE);
            case 21 -> of(Kind.CLEAR);
            case 27 -> afterEscape(reader);
            default -> first < ' ' ? Optional.empty() : Optional.of(new Key(Kind.TEXT, Character.toString(first)));
        };
    }

    private static Optional<Key> afterEscape(NonBlockingReader reader) throws IOException {
        int next = reader.peek(WITHIN_MILLIS);
        if (next < 0 || next == 27) {
            return of(Kind.STOP);
        }
        reader.read();
        if (next != '[' && next != 'O') {
            return next == '\r' ? Optional.of(new Key(Kind.PASTE, "\n")) : Optional.empty();
        }
        StringBuilder code = new StringBuilder();
        int part;
        do {
            part = reader.read(WITHIN_MILLIS);
            code.append((char) part);
        } while (part >= 0 && part < '@');
        return switch (code.toString()) {
            case "200~" -> Optional.of(pasted(reader));
            case "Z" -> of(Kind.NEXT_MODE);
            default -> Optional.empty();
        };
    }

    private static Key pasted(NonBlockingReader reader) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int next = reader.read(PASTE_MILLIS); next >= 0; next = reader.read(PASTE_MILLIS)) {
            if (text.append((char) next).indexOf(PASTE_END, text.length() - PASTE_END.length()) >= 0) {
                break;
            }
        }
        return new Key(Kind.PASTE, text.toString().replace(PASTE_END, "").replaceAll("\r\n?", "\n"));
    }

    private static Optional<Key> of(Kind kind) {
        return Optional.of(new Key(kind, ""));
    }
}
